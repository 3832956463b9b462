#pragma once

#include <functional>
#include <memory>

#include <QTemporaryDir>
#include <QTest>

#include "core/base/error.h"

namespace pinna::test {

bool registerTest(const char* name, std::function<std::unique_ptr<QObject>()> make);
/// Runs the class named by the first argument, or all. The rest goes to Qt Test.
int runTests(QStringList arguments);

/// The folder of public recordings, or an empty path.
Path referenceData();
/// Makes CTest list this class as skipped, unless something in it fails.
void noteSkipped();

/// A folder that is removed with everything in it.
class Scratch {
public:
    Path operator/(const std::string& name) const {
        return Path(folder_.path().toStdString()) / name;
    }
    Path write(const std::string& name, const std::string& content) const;

private:
    QTemporaryDir folder_;
};

std::string contentOf(const Path& file);
/// The text of the `Error` that `action` throws.
std::string errorOf(const std::function<void()>& action);
bool mentions(const std::string& text, const std::string& words);
bool mentions(const Warnings& warnings, const std::string& words);

}  // namespace pinna::test

#define PINNA_TEST(Class)               \
    const bool k##Class##IsRegistered = \
        registerTest(#Class, [] { return std::make_unique<Class>(); })

#define PINNA_COMPARE_NEAR(actual, expected, tolerance)                                          \
    do {                                                                                         \
        const double got = (actual), wanted = (expected);                                        \
        QVERIFY2(std::abs(got - wanted) <= (tolerance),                                          \
                 qPrintable(QString(#actual " is %1, not %2").arg(got, 0, 'g', 9).arg(wanted))); \
    } while (false)

#define PINNA_VERIFY_BELOW(actual, limit)                                                 \
    do {                                                                                  \
        const double got = (actual), most = (limit);                                      \
        QVERIFY2(got < most,                                                              \
                 qPrintable(QString(#actual " is %1, not below %2").arg(got).arg(most))); \
    } while (false)

#define PINNA_VERIFY_REFUSED(action, words)                           \
    do {                                                              \
        const std::string message = errorOf([&] { (void)(action); }); \
        QVERIFY2(mentions(message, words), message.c_str());          \
    } while (false)

#define PINNA_NEED_REFERENCE_DATA()                        \
    do {                                                   \
        if (referenceData().empty()) {                     \
            noteSkipped();                                 \
            QSKIP("PINNA_REFERENCE_DATA names no folder"); \
        }                                                  \
    } while (false)
