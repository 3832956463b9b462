#include <cmath>
#include <csignal>
#include <cstdio>

#include <QApplication>
#include <QBuffer>

#include <CLI/CLI.hpp>

#include "app/gui/scene_recovery.h"
#include "app/gui/window_memory.h"
#include "core/hrtf/files/isolation.h"
#include "core/io/files.h"
#include "widgets/common/style.h"

namespace pinna {
namespace {

struct Options {
    LabSetup setup;
    std::optional<Page> page;
    Path screenshot;
    std::optional<double> quitAfterS;
};

void addOptions(CLI::App& app, Options& options) {
    const auto addText = [&](const std::string& flag, const std::string& purpose,
                             const std::function<void(const std::string&)>& take) {
        return app.add_option_function<std::string>(flag, take, purpose);
    };
    LabSetup& setup = options.setup;
    app.set_version_flag("--version", "pinna " PINNA_VERSION);
    addText("SCENE", "The scene; otherwise the last one, or a demo",
            [&](auto& text) { setup.scene = text; });
    addText("--hrtf", "The HRTF set; otherwise the last one, or MIT KEMAR",
            [&](auto& text) { setup.hrtf = text; });
    app.add_option("--tracker", setup.tracker, kTrackerSpecs);
    addText("--audio", "Where the sound goes", [&](auto& name) {
        setup.audio = valueOf(kAudioApiNames, name);
    })->check(CLI::IsMember(allNames(kAudioApiNames)));
    app.add_flag("--play", setup.play, "Start playing at once");
    addText("--page", "The page to show", [&](auto& name) {
        options.page = valueOf(kPageNames, name);
    })->check(CLI::IsMember(allNames(kPageNames)));
    addText("--screenshot", "Save the window as PNG just before it quits",
            [&](auto& text) { options.screenshot = text; });
    const auto setQuitAfter = [&](double seconds) {
        if (std::isnan(seconds)) throw CLI::ValidationError("--quit-after", "nan is not a number");
        options.quitAfterS = seconds;
    };
    app.add_option_function<double>("--quit-after", setQuitAfter, "Quit after this many seconds")
        ->check(CLI::Range(0.0, 1e6));
}

/// Qt would abort. A run that ends by itself can do without a display.
void requireDisplay([[maybe_unused]] const Options& options) {
#ifdef Q_OS_LINUX
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
        if (!qEnvironmentVariableIsEmpty(name)) return;
    }
    if (!options.quitAfterS) {
        throw Error("there is no display; use pinna-cli, or --screenshot with --quit-after");
    }
    std::fputs("warning: there is no display, so the window is drawn off screen\n", stderr);
    qputenv("QT_QPA_PLATFORM", "offscreen");
#endif
}

void saveScreenshot(QWidget& window, const Path& file) {
    QBuffer png;
    window.grab().save(&png, "PNG");
    writeFile(file, png.data().toStdString());
}

int run(int argc, char** argv) {
    Options options;
    CLI::App parser("A lab for head-tracked binaural audio.", "pinna");
    addOptions(parser, options);
    try {
        parser.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return parser.exit(error) == 0 ? 0 : 2;
    }
    requireDisplay(options);
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);  // A quota on the size of files becomes an error like any other.
#endif
    startReadingAside();

    int ownArguments = 1;
    const QApplication application(ownArguments, argv);
    QApplication::setApplicationName("pinna");
    useLabStyle();
    QLocale::setDefault(QLocale::c());

    MainWindow window;
    QObject::connect(
        &window.lab().notices, &Notices::added, [](Notices::Kind kind, const QString& text) {
            if (kind == Notices::Kind::Note) return;
            std::fprintf(stderr, "%s: %s\n", kind == Notices::Kind::Error ? "error" : "warning",
                         qUtf8Printable(text));
        });
    // These two flags are for scripts, which want the same window every time.
    std::optional<WindowMemory> memory;
    if (options.screenshot.empty() && !options.quitAfterS) memory.emplace(window);
    const bool started = window.lab().start(options.setup, memory ? memory->lastUse() : LastUse());
    const SceneRecovery recovery(window.lab(), &window);
    if (memory) memory->restore();
    if (options.page) window.showPage(*options.page);
    window.show();
    if (options.quitAfterS) {
        QTimer::singleShot(static_cast<int>(1000.0 * *options.quitAfterS), Qt::PreciseTimer,
                           &window, [] { QApplication::exit(); });
    }
    QApplication::exec();
    if (memory) memory->save();
    if (!options.screenshot.empty()) saveScreenshot(window, options.screenshot);
    return started ? 0 : 1;
}

}  // namespace
}  // namespace pinna

int main(int argc, char** argv) {
    try {
        return pinna::run(argc, argv);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "error: %s\n", error.what());
        return 1;
    }
}
