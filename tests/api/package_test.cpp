#include <cstring>

#include "tests/app/programs.h"
#include "tests/support/pitch.h"
#include "tests/support/test.h"

namespace pinna::test {

class PackageTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    Path prefix_ = scratch_ / "prefix";

    static void cmake(const std::vector<std::string>& arguments) {
        const Outcome outcome = runProgram(PINNA_CMAKE, arguments);
        QVERIFY2(outcome.status == 0, (outcome.out + outcome.errors).c_str());
    }

    std::vector<Path> installed(const std::string& extension) const {
        std::vector<Path> files;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(prefix_)) {
            if (entry.path().extension() == extension) files.push_back(entry.path());
        }
        return files;
    }

private slots:
    void initTestCase() {
        // Moved afterwards, because a package must not depend on where it was installed.
        cmake({"--install", PINNA_BUILD_DIR, "--component", "api", "--prefix", scratch_ / "first"});
        std::filesystem::rename(scratch_ / "first", prefix_);
    }

    void theExampleBuildsAndItsCarHasTheDopplerPitch() {
        std::filesystem::copy(PINNA_SOURCE_DIR "/api/example", scratch_ / "example");
        cmake({"-S", scratch_ / "example", "-B", scratch_ / "build", "-G", PINNA_GENERATOR,
               std::string("-DCMAKE_CXX_COMPILER=") + PINNA_COMPILER,
               "-DCMAKE_PREFIX_PATH=" + prefix_.string()});
        cmake({"--build", scratch_ / "build"});
        QCOMPARE(runProgram((scratch_ / "build/fly_by").c_str(), {scratch_ / "car.raw"}).status, 0);

        const std::string bytes = contentOf(scratch_ / "car.raw");
        Samples interleaved(bytes.size() / sizeof(float));
        std::memcpy(interleaved.data(), bytes.data(), interleaved.size() * sizeof(float));
        Stereo sound;
        sound.append(interleaved);
        const double comingHz = tonePitchHz(sound.between(0.5, 1.0));
        const double goingHz = tonePitchHz(sound.between(3.4, 3.9));
        qInfo("heard at %.1f Hz and then %.1f Hz", comingHz, goingHz);
        PINNA_COMPARE_NEAR(comingHz, 1000.0 * 343.0 / (343.0 - 40.0), 1.0);
        PINNA_COMPARE_NEAR(goingHz, 1000.0 * 343.0 / (343.0 + 40.0), 1.0);
        PINNA_VERIFY_BELOW(3.0, levelDifferenceDb(sound.between(2.0, 2.05)));
    }

    void thePackageShowsNothingButTheApi() {
        QCOMPARE(installed(".h").size(), 1U);
        for (const Path& file : installed(".cmake")) {
            QVERIFY(!mentions(contentOf(file), PINNA_SOURCE_DIR));
        }
        const Outcome symbols = runProgram(
            PINNA_NM, {"--dynamic", "--defined-only", "--demangle", installed(".so").at(0)});
        QVERIFY(mentions(symbols.out, "Renderer::render("));
        for (const QString& line : QString::fromStdString(symbols.out).trimmed().split('\n')) {
            const bool isPublic = line.contains(" pinna::api::Renderer::") ||
                                  line.contains(" pinna::api::Error") ||
                                  line.contains(" pinna::api::version");
            QVERIFY2(isPublic, qPrintable(line));
        }
    }
};

PINNA_TEST(PackageTest);

}  // namespace pinna::test

#include "package_test.moc"
