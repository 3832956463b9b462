#include "app/gui/measure/impulse_tab.h"

#include <QStackedWidget>
#include <QTemporaryDir>

#include "app/gui/measure/duplex_form.h"
#include "core/hrtf/database/packing.h"
#include "devices/audio/card_loop.h"
#include "devices/board/board_measurement.h"
#include "widgets/common/background_task.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/form.h"
#include "widgets/common/layout.h"
#include "widgets/common/unsaved_result.h"
#include "widgets/measure/impulse_views.h"

namespace pinna {
namespace {

class ImpulseTab final : public QWidget {
public:
    explicit ImpulseTab(Lab& lab) : lab_(lab), card_(new DuplexForm(lab.audio)) {
        QComboBox* subject = choiceBox(
            tr("What to measure"), {tr("Headphones"), tr("Loudspeaker reference"), tr("Board")});
        const std::array actions{headphoneActions(), loudspeakerActions(), boardTestActions()};
        auto* views = new QStackedWidget;
        views->addWidget(headphones_.view);
        views->addWidget(loudspeaker_.view);
        views->addWidget(verdict_);
        const auto choose = [=](int chosen) {
            views->setCurrentIndex(chosen);
            for (int i = 0; i < std::ssize(actions); ++i) actions[i]->setVisible(i == chosen);
        };
        connect(subject, &QComboBox::currentIndexChanged, this, choose);

        QWidget* controls =
            scrolling(column({row({headingLabel(tr("Measure")), {subject, 1}}), actions[0],
                              actions[1], actions[2], headingLabel(tr("Signal")), signalForm(),
                              headingLabel(tr("Sound card")), card_, kSpace},
                             6));
        controls->setFixedWidth(300);
        fill(this, QBoxLayout::LeftToRight, {controls, {views, 1}});
        choose(0);
        showMeasured(headphones_);
        showMeasured(loudspeaker_);
        guard(headphones_, tr("Save the measured seatings of your headphones?"));
        guard(loudspeaker_, tr("Save the measured loudspeaker reference?"));
    }

private:
    /// What has been measured of one thing, and the widgets that follow it.
    struct Measured {
        ImpulseView* view;
        QString suggestedFile;
        QLabel* summary = hintLabel();
        QWidget* uses = nullptr;
        std::vector<ImpulseResponses> responses;
        bool isSaved = false;
    };

    void guard(Measured& measured, const QString& question) {
        new UnsavedResult(
            this,
            [&measured, question] {
                return measured.isSaved || measured.responses.empty() ? QString() : question;
            },
            [&measured, this] { return save(measured); });
    }

    QWidget* signalForm() {
        using Fields = Form<ImpulseSettings>;
        using Limits = ImpulseSettings;
        auto* form =
            new Fields([this](const QString&, const Fields::Change& change) { change(settings_); });
        form->addChoice(
            tr("Method"), {tr("Exponential sweep"), tr("MLS")},
            [](const ImpulseSettings& s) { return static_cast<int>(s.kind); },
            [](ImpulseSettings& s, int index) { s.kind = static_cast<StimulusKind>(index); });
        form->addNumbers(
            tr("Runs"),
            {Fields::field({tr("Runs"), "", Limits::kLeastRuns, Limits::kMostRuns}, &Limits::runs),
             Fields::field({tr("Length of a run"), "s", Limits::kShortestRunS, Limits::kLongestRunS,
                            1, 0.1, tr("of ")},
                           &Limits::runS)});
        form->addNumber(Fields::field({tr("Peak level"), "dBFS", Limits::kLowestLevelDb, 0.0},
                                      &Limits::levelDb));
        form->addNumber(Fields::field({tr("Response kept"), "ms", 1e3 * Limits::kShortestResponseS,
                                       1e3 * Limits::kLongestRunS / 4.0, 0, 10.0},
                                      &Limits::responseS, 1e3));
        form->display(settings_);
        return form;
    }

    QWidget* headphoneActions() {
        headphones_.uses = column({button(tr("Design the EQ"), [this] { designFromSeatings(); }),
                                   row({button(tr("Save…"), [this] { save(headphones_); }),
                                        button(tr("Drop the last"), [this] {
                                            headphones_.responses.pop_back();
                                            showMeasured(headphones_);
                                        })})});
        return column({hintLabel(tr("Wear them over the microphones, with the volume low at first. "
                                    "Put them on anew for each seating.")),
                       button(tr("Measure a seating"), [this] { addSeating(); }),
                       headphones_.summary, headphones_.uses});
    }

    QWidget* loudspeakerActions() {
        loudspeaker_.uses = button(tr("Save the reference…"), [this] { save(loudspeaker_); });
        QComboBox* side =
            choiceBox(tr("Output that plays"),
                      {tr("On the left output"), tr("On the right output"), tr("On both outputs")});
        const auto measureReference = [side, this] {
            if (const auto heard = measure(tr("Measuring the loudspeaker"), measureBothInputs,
                                           static_cast<OutputSide>(side->currentIndex()))) {
                loudspeaker_.responses = {*heard};
                loudspeaker_.isSaved = false;
            }
            showMeasured(loudspeaker_);
        };
        return column({hintLabel(tr("Put both microphones where the middle of the head would be.")),
                       side, button(tr("Measure the loudspeaker"), measureReference),
                       loudspeaker_.summary, loudspeaker_.uses});
    }

    QWidget* boardTestActions() {
        const auto againstHeardSet = [this] {
            if (lab_.hrtf.sets().empty()) return;
            testBoard([set = lab_.hrtf.sets().front().set,
                       headSize = lab_.hrtf.ears().headSize](Warnings& warnings) {
                return pack(*set, {.headSize = headSize}, warnings).database;
            });
        };
        const auto againstFile = [this] {
            if (const auto file =
                    askFileToOpen(this, tr("Choose a database"), tr("Filter databases (*.pdb)")))
                testBoard([=](Warnings&) { return Database::read(*file); });
        };
        return column({hintLabel(tr("Wire the output to line-in, and the headphone socket to the "
                                    "inputs. A simulated board needs no sound card.")),
                       button(tr("Test against the set that is heard"), againstHeardSet),
                       button(tr("Test against a database…"), againstFile)});
    }

    std::optional<ImpulseResponses> measure(const QString& title, decltype(measureHeadphones)* how,
                                            OutputSide side = OutputSide::Both) {
        const DuplexSetup setup = card_->setup();
        const BorrowedOutput borrowed(lab_.audio);
        ImpulseResponses heard;
        const bool succeeded = lab_.notices.attempt([&](Warnings& warnings) {
            runInBackground(this, title, [&](const Progress& progress) {
                heard = how(playingOn(side, loopThrough(setup)), settings_, warnings, progress);
            });
        });
        return succeeded ? std::optional(heard) : std::nullopt;
    }

    void addSeating() {
        if (std::ssize(headphones_.responses) == kMostSeatings) {
            lab_.notices.add(Notices::Kind::Error,
                             tr("%1 seatings are the most: drop one first.").arg(kMostSeatings));
        } else if (const auto heard = measure(tr("Measuring the headphones"), measureHeadphones)) {
            headphones_.responses.push_back(*heard);
            headphones_.isSaved = false;
            showMeasured(headphones_);
        }
    }

    void showMeasured(const Measured& measured) {
        measured.view->display(measured.responses);
        measured.uses->setEnabled(!measured.responses.empty());
        measured.summary->setVisible(!measured.responses.empty());
        if (measured.responses.empty()) return;
        const ImpulseResponses& last = measured.responses.back();
        measured.summary->setText(
            (&measured == &headphones_ ? tr("Seating %1. ").arg(measured.responses.size()) : "") +
            tr("Delay %1 ms, peak %2 dB above the noise.")
                .arg(number(1e3 * last.delayS, 1),
                     number(std::ranges::min(last.peakToNoiseDb), 0)));
    }

    bool save(Measured& measured) {
        const auto file = askFileToSave(this, tr("Save the impulse responses"), "WAV (*.wav)",
                                        measured.suggestedFile);
        if (!file ||
            !lab_.notices.attempt([&](Warnings&) { writeResponses(measured.responses, *file); }))
            return false;
        lab_.notices.add(Notices::Kind::Note, tr("The responses are in %1.").arg(toQt(*file)));
        measured.isSaved = true;
        return true;
    }

    void designFromSeatings() {
        const QTemporaryDir folder;
        const Path file = toPath(folder.filePath(tr("The measured headphones")));
        if (lab_.notices.attempt([&](Warnings&) { writeResponses(headphones_.responses, file); }))
            emit lab_.hrtf.headphonesWanted(file);
    }

    void testBoard(const std::function<Database(Warnings&)>& wanted) {
        verdict_->clear();
        if (!lab_.board.connection()) {
            lab_.notices.add(Notices::Kind::Error,
                             tr("No board is connected: connect one on the Board page."));
            return;
        }
        const std::string port = lab_.board.connection()->port();
        const QString title = tr("Testing the board");
        BoardVerdict verdict;
        const auto onCopy = [&](Warnings& warnings) {
            runInBackground(this, title, [&](const Progress& progress) {
                CabledSimulation copy(port);
                verdict = measureBoard(copy.board(), copy.loop(), wanted(warnings), settings_,
                                       warnings, progress);
            });
        };
        const auto throughCard = [&, setup = card_->setup()] {
            const BorrowedOutput borrowed(lab_.audio);
            return lab_.board.perform(
                title, [&](BoardClient& board, Warnings& warnings, const Progress& progress) {
                    verdict = measureBoard(board, loopThrough(setup), wanted(warnings), settings_,
                                           warnings, progress);
                });
        };
        if (isSimulatedPort(port) ? lab_.notices.attempt(onCopy) : throughCard())
            verdict_->display(verdict);
    }

    Lab& lab_;
    ImpulseSettings settings_;
    DuplexForm* card_;
    Measured headphones_{new ImpulseView(tr("Measure a seating of your headphones")),
                         "headphones.wav"};
    Measured loudspeaker_{new ImpulseView(tr("Measure the loudspeaker, without the head")),
                          "reference.wav"};
    BoardVerdictView* verdict_ = new BoardVerdictView;
};

}  // namespace

QWidget* makeImpulseTab(Lab& lab) {
    return new ImpulseTab(lab);
}

}  // namespace pinna
