#include "tests/support/test.h"

#include <algorithm>
#include <fstream>
#include <map>

namespace pinna::test {
namespace {

auto& registeredTests() {
    static std::map<QString, std::function<std::unique_ptr<QObject>()>> tests;
    return tests;
}

bool anySkipped = false;

}  // namespace

bool registerTest(const char* name, std::function<std::unique_ptr<QObject>()> make) {
    return registeredTests().emplace(name, std::move(make)).second;
}

int runTests(QStringList arguments) {
    if (qEnvironmentVariableIsEmpty("RC_PARAMS")) qputenv("RC_PARAMS", "seed=1");
    const bool one = arguments.size() > 1 && registeredTests().contains(arguments[1]);
    const QString chosen = one ? arguments.takeAt(1) : QString();
    int failures = 0;
    for (const auto& [name, make] : registeredTests()) {
        if (!one || name == chosen) failures += QTest::qExec(make().get(), arguments);
    }
    constexpr int kSkipped = 77;
    return failures > 0 ? 1 : anySkipped ? kSkipped : 0;
}

Path referenceData() {
    const Path folder = qEnvironmentVariable("PINNA_REFERENCE_DATA").toStdString();
    return std::filesystem::is_directory(folder) ? folder : Path();
}

void noteSkipped() {
    anySkipped = true;
}

Path Scratch::write(const std::string& name, const std::string& content) const {
    Path file = *this / name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << content;
    return file;
}

std::string contentOf(const Path& file) {
    std::ifstream stream(file, std::ios::binary);
    return {std::istreambuf_iterator<char>(stream), {}};
}

std::string errorOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "(nothing was refused)";
}

bool mentions(const std::string& text, const std::string& words) {
    return text.find(words) != std::string::npos;
}

bool mentions(const Warnings& warnings, const std::string& words) {
    return std::ranges::any_of(warnings, [&](const auto& text) { return mentions(text, words); });
}

}  // namespace pinna::test
