#include "app/gui/window_memory.h"

#include <QSplitter>
#include <QTabWidget>

#include "app/gui/control_bar.h"
#include "app/gui/settings_folder.h"
#include "widgets/common/text.h"
#include "widgets/common/theme.h"

namespace pinna {
namespace {

constexpr int kWindowFileVersion = 1;
constexpr std::array<Named<theme::Scheme>, 3> kSchemeNames{{{theme::Scheme::System, "system"},
                                                            {theme::Scheme::Light, "light"},
                                                            {theme::Scheme::Dark, "dark"}}};

template <typename Enum, std::size_t N>
Enum storedChoice(const QVariant& text, const std::array<Named<Enum>, N>& names, Enum otherwise) {
    for (const auto& [value, name] : names) {
        if (text.toString().toStdString() == name) return value;
    }
    return otherwise;
}

}  // namespace

WindowMemory::WindowMemory(MainWindow& window)
    : window_(window),
      file_(settingsFolder().filePath("window.ini"), QSettings::IniFormat),
      isLater_(file_.value("version").toInt() > kWindowFileVersion) {
    if (!isLater_) return;
    window.lab().notices.add(
        Notices::Kind::Warning,
        QObject::tr("%1: is from a later version of Pinna. It stays as it is, and the window is "
                    "not remembered.")
            .arg(file_.fileName()));
}

QVariant WindowMemory::stored(const QString& key) const {
    return isLater_ ? QVariant() : file_.value(key);
}

LastUse WindowMemory::lastUse() const {
    const auto text = [this](const char* key) { return stored(key).toString(); };
    const int volumeDb = stored("volume_db").toInt();
    const bool isOnTheSlider =
        volumeDb >= ControlBar::kLeastVolumeDb && volumeDb <= ControlBar::kMostVolumeDb;
    return {.scene = toPath(text("scene")),
            .demo = text("demo"),
            .hrtf = toPath(text("hrtf")),
            .quality = storedChoice(stored("quality"), kQualityNames, Quality::Normal),
            .tracker = text("tracker").toStdString(),
            .output = {storedChoice(stored("audio"), kAudioApiNames, AudioApi::Auto),
                       text("audio_device").toStdString()},
            .volumeDb = isOnTheSlider ? volumeDb : 0.0};
}

void WindowMemory::restore() const {
    theme::apply(storedChoice(stored("colours"), kSchemeNames, theme::Scheme::System));
    window_.restoreGeometry(stored("geometry").toByteArray());
    for (const auto& [name, splitter] : window_.splitters())
        splitter->restoreState(stored("splitters/" + name).toByteArray());
    for (const auto& [name, tabs] : window_.tabs()) {
        for (int i = 0; i < tabs->count(); ++i) {
            if (tabs->tabText(i) == stored("tabs/" + name).toString()) tabs->setCurrentIndex(i);
        }
    }
    window_.showPage(storedChoice(stored("page"), kPageNames, Page::Scene));
}

void WindowMemory::save() {
    if (isLater_) return;
    file_.clear();
    file_.setValue("format", "pinna-window");
    file_.setValue("version", kWindowFileVersion);
    file_.setValue("colours", toQt(nameOf(kSchemeNames, theme::scheme())));
    file_.setValue("geometry", window_.saveGeometry());
    file_.setValue("page", toQt(nameOf(kPageNames, window_.page())));
    for (const auto& [name, splitter] : window_.splitters())
        file_.setValue("splitters/" + name, splitter->saveState());
    for (const auto& [name, tabs] : window_.tabs())
        file_.setValue("tabs/" + name, tabs->tabText(tabs->currentIndex()));

    const LastUse use = window_.lab().use();
    file_.setValue("scene", toQt(use.scene));
    file_.setValue("demo", use.demo);
    file_.setValue("hrtf", toQt(use.hrtf));
    file_.setValue("quality", toQt(nameOf(kQualityNames, use.quality)));
    file_.setValue("tracker", toQt(use.tracker));
    file_.setValue("audio", toQt(nameOf(kAudioApiNames, use.output.api)));
    file_.setValue("audio_device", toQt(use.output.device));
    file_.setValue("volume_db", qRound(use.volumeDb));
    file_.sync();
    if (file_.status() != QSettings::AccessError) return;
    window_.lab().notices.add(Notices::Kind::Warning,
                              QObject::tr("%1: cannot be written, so the window is not remembered.")
                                  .arg(file_.fileName()));
}

}  // namespace pinna
