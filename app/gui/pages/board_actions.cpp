#include <QFileDialog>

#include "app/gui/pages/board_page.h"
#include "core/board/board_limits.h"
#include "core/hrtf/database/packing.h"
#include "firmware/link/settings.h"
#include "widgets/common/background_task.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/form.h"
#include "widgets/common/layout.h"

namespace pinna {
namespace {

std::optional<BootImage> askForImage(Lab& lab, QWidget* parent) {
    std::optional<BootImage> image;
    if (const auto file = askFileToOpen(parent, QObject::tr("Choose a boot image"),
                                        QObject::tr("Boot images (*.bin)"))) {
        lab.notices.attempt([&](Warnings&) { image = BootImage::read(*file); });
    }
    return image;
}

class BoardActions final : public QWidget {
public:
    explicit BoardActions(Lab& lab) : lab_(lab), board_(lab.board) {
        QPushButton* practice =
            button(tr("Flash a practice image"), [this] { flash(BootImage::forPractice()); });
        QCheckBox* listen = switchFor(tr("Listen to it, in place of the scene"),
                                      &BoardSession::isListening, &BoardSession::setListening);
        QLabel* limits = hintLabel();
        limits->setAccessibleName(tr("What the board cannot do"));
        fill(this, QBoxLayout::TopToBottom,
             {headingLabel(tr("Filter database")), databaseButtons(),
              headingLabel(tr("Scene and settings")),
              switchFor(tr("Move its sources with the scene"), &BoardSession::isFollowing,
                        &BoardSession::setFollowing),
              limits, listen, settingsButtons(), headingLabel(tr("Firmware")),
              button(tr("Flash an image…"),
                     [this] {
                         if (const auto image = askForImage(lab_, this)) flash(*image);
                     }),
              practice, kSpace},
             6);
        connect(&board_, &BoardSession::changed, this, [=, this] {
            practice->setVisible(board_.state().status[STATUS_SIMULATED] != 0);
            listen->setVisible(board_.simulatedHead() != nullptr);
        });
        connect(&lab.document, &SceneDocument::changed, this, [this] { limitsShownFor_.reset(); });
        connect(&lab, &Lab::ticked, this, [=, this] { showLimits(*limits); });
    }

private:
    void showLimits(QLabel& label) {
        if (!isVisible() || !board_.connection()) return;
        const BoardSettings& settings = board_.state().settings;
        const auto taps = static_cast<int>(board_.state().status[STATUS_DATABASE_TAPS]);
        const std::array now{settings.at(SETTING_DOPPLER), settings.at(SETTING_EQUALISER), taps};
        if (std::exchange(limitsShownFor_, now) == now) return;
        const Scene& scene = lab_.document.scene();
        QStringList sentences{tr("Line-in feeds the first two sources.")};
        for (const Warnings& limits :
             {boardSignalLimitsFor(scene), boardLimitsFor(scene, settings, taps)}) {
            for (const std::string& limit : limits) sentences << toQt(limit);
        }
        label.setText(sentences.join('\n'));
    }
    QCheckBox* switchFor(const QString& text, bool (BoardSession::*get)() const,
                         void (BoardSession::*set)(bool)) {
        auto* box = new QCheckBox(text);
        box->setAccessibleName(text);
        connect(box, &QCheckBox::clicked, &board_, set);
        connect(&board_, &BoardSession::changed, box,
                [=, this] { box->setChecked((board_.*get)()); });
        return box;
    }

    QWidget* databaseButtons() {
        const auto fromFile = [this](void (BoardActions::*use)(const Database&)) {
            const auto file =
                askFileToOpen(this, tr("Choose a database"), tr("Filter databases (*.pdb)"));
            if (file) lab_.notices.attempt([&](Warnings&) { (this->*use)(Database::read(*file)); });
        };
        return column(
            {button(tr("Push the HRTF set that is heard"), [this] { pushHeardSet(); }),
             row({button(tr("Push a file…"), [=] { fromFile(&BoardActions::push); }),
                  button(tr("Verify a file…"), [=] { fromFile(&BoardActions::verify); })})});
    }

    QWidget* settingsButtons() {
        const auto command = [this](const QString& text, void (BoardClient::*call)()) {
            return button(text, [=, this] {
                board_.perform(
                    text, [=](BoardClient& board, Warnings&, const Progress&) { (board.*call)(); });
            });
        };
        const auto useAsTracker = [this] {
            lab_.tracker.connectTo("board:" + board_.connection()->port());
        };
        return column({row({button(tr("Use as tracker"), useAsTracker),
                            command(tr("Recentre it"), &BoardClient::recentre)}),
                       row({button(tr("Push calibration"), [this] { pushCalibration(); }),
                            button(tr("Push EQ"), [this] { pushEq(); })}),
                       command(tr("Save to flash"), &BoardClient::save)});
    }

    void pushHeardSet() {
        if (lab_.hrtf.sets().empty()) return;
        lab_.notices.attempt([&, set = lab_.hrtf.sets().front().set,
                              headSize = lab_.hrtf.ears().headSize](Warnings& warnings) {
            std::optional<Packed> packed;
            runInBackground(this, tr("Preparing the database"), [&](const Progress& progress) {
                packed = pack(*set, {.headSize = headSize}, warnings, progress);
            });
            push(packed->database);
        });
    }

    void push(const Database& database) {
        board_.perform(
            tr("Pushing the database"),
            [&](BoardClient& board, Warnings&, const Progress& progress) {
                board.push(database, progress);
            },
            tr("The board has stored the database, read it back, and now uses it."));
    }

    void verify(const Database& database) {
        board_.perform(
            tr("Verifying"),
            [&](BoardClient& board, Warnings&, const Progress& progress) {
                board.verify(database, progress);
            },
            tr("The board holds that database."));
    }

    void flash(const BootImage& image) {
        const bool done = board_.perform(
            tr("Flashing"),
            [&](BoardClient& board, Warnings&, const Progress& progress) {
                board.flash(image, progress);
            },
            tr("The image is flashed and read back. It runs from the next power-up."));
        if (!done)
            lab_.notices.add(
                Notices::Kind::Warning,
                tr("Flash again before switching off, or the board may need an SD card to start."));
    }

    /// The board confirms by giving the values back.
    void send(const QString& title, const std::function<BoardSettings()>& make,
              const QString& done) {
        BoardSettings changes;
        if (!lab_.notices.attempt([&](Warnings&) { changes = make(); })) return;
        board_.connection()->set(changes);
        board_.perform(
            title,
            [&](BoardClient& board, Warnings&, const Progress&) {
                const BoardSettings held = board.settings();
                if (!std::ranges::includes(held, changes))
                    throw Error("The board did not take the values");
            },
            done);
    }

    void pushCalibration() {
        send(
            tr("Pushing the calibration"),
            [this] {
                if (lab_.tracker.spec() != "board:" + board_.connection()->port()) {
                    throw Error(
                        "A calibration belongs to one sensor: press \"Use as tracker\", and "
                        "calibrate the board's own");
                }
                return settingsFor(lab_.tracker.settings().calibration);
            },
            tr("The board has confirmed the calibration. Save to flash to keep it."));
    }

    void pushEq() {
        const auto eq = lab_.hrtf.ears().eq;
        send(
            tr("Pushing the equaliser"),
            [&] { return settingsFor(eq ? eq->asBiquads() : PerEar<ParametricEq>()); },
            eq ? tr("The board has confirmed the equaliser. Save to flash to keep it.")
               : tr("No equaliser is in use here, so the board's is now off."));
    }

    Lab& lab_;
    BoardSession& board_;
    std::optional<std::array<int, 3>> limitsShownFor_;  ///< Doppler, biquads and taps.
};

}  // namespace

QWidget* makeBoardActions(Lab& lab) {
    return new BoardActions(lab);
}

void askToPrepareCard(Lab& lab, QWidget* parent) {
    const auto image = askForImage(lab, parent);
    const QString folder =
        image ? QFileDialog::getExistingDirectory(
                    parent, QObject::tr("Choose the root of a FAT16 or FAT32 card"))
              : "";
    if (!folder.isEmpty() && lab.notices.attempt([&](Warnings& warnings) {
            image->writeToCard(toPath(folder), warnings);
        })) {
        lab.notices.add(
            Notices::Kind::Note,
            QObject::tr("The card is ready. Eject it, put it in the board, and switch on."));
    }
}

}  // namespace pinna
