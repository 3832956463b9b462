#include "app/gui/pages/board_page.h"

#include <QLineEdit>
#include <QPlainTextEdit>
#include <QStackedWidget>

#include "devices/ports/serial_port.h"
#include "firmware/link/settings.h"
#include "widgets/board/board_form.h"
#include "widgets/board/self_test_view.h"
#include "widgets/common/layout.h"
#include "widgets/tracker/head_view.h"
#include "widgets/tracker/tracker_charts.h"

namespace pinna {

BoardPage::BoardPage(Lab& lab) : lab_(lab), ports_(choiceBox(tr("Port"), {})) {
    QLabel* invitation =
        hintLabel(tr("Connect an eZdsp by its serial port, or try the simulated board: it runs the "
                     "same firmware.\n"
                     "A board without Pinna's firmware starts from an SD card."));
    invitation->setAlignment(Qt::AlignCenter);
    QWidget* connected = split(
        Qt::Horizontal,
        {{makeSidebar(), 310}, {scrolling(makeBoardActions(lab)), 290}, {makeMonitor(), 660}}, 2);
    auto* stack = new QStackedWidget;
    stack->addWidget(invitation);
    stack->addWidget(connected);
    fill(this, QBoxLayout::TopToBottom, {makePortBar(), {stack, 1}}, 4);
    connect(&lab.board, &BoardSession::changed, this, [=, this] {
        stack->setCurrentIndex(lab_.board.connection() ? 1 : 0);
        connected->setEnabled(lab_.board.isAnswering());
    });
}

QWidget* BoardPage::makePortBar() {
    BoardSession& board = lab_.board;
    ports_->setEditable(true);
    ports_->setMinimumContentsLength(22);
    ports_->lineEdit()->setPlaceholderText(tr("Type one, or press Find"));
    QLabel* state = headingLabel();
    state->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);  // It names the port.
    QPushButton* leave = button(tr("Disconnect"), [&board] { board.disconnectBoard(); });
    QPushButton* join = button(tr("Connect"), [this] {
        if (ports_->currentText().isEmpty()) findPorts();
        if (!ports_->currentText().isEmpty())
            lab_.board.connectTo(ports_->currentText().trimmed().toStdString());
    });
    connect(ports_->lineEdit(), &QLineEdit::returnPressed, join, &QPushButton::click,
            Qt::QueuedConnection);
    QPushButton* simulate = button(tr("Simulated board"), [&board] {
        if (board.connectTo(BoardSession::simulatedPort())) board.setListening(true);
    });
    connect(&board, &BoardSession::changed, this, [=, &board] {
        leave->setEnabled(board.connection() != nullptr);
        state->setText(!board.connection()    ? QString()
                       : !board.isAnswering() ? tr("Lost; trying to reconnect")
                       : board.simulatedHead()
                           ? tr("Connected to the simulated board")
                           : tr("Connected to %1").arg(toQt(board.connection()->port())));
    });
    leave->setEnabled(false);
    return row({plainLabel(tr("Port")),
                ports_,
                button(tr("Find"), [this] { findPorts(); }),
                join,
                simulate,
                leave,
                {state, 1},
                button(tr("Prepare an SD card…"), [this] { askToPrepareCard(lab_, this); })},
               2);
}

void BoardPage::findPorts() {
    ports_->clear();
    for (const SerialDevice& port : listSerialDevices()) ports_->addItem(toQt(port.device));
    if (ports_->count() == 0)
        lab_.notices.add(Notices::Kind::Warning,
                         tr("No serial port was found. Plug the board in, or type its port."));
}

QWidget* BoardPage::makeSidebar() {
    BoardSession& board = lab_.board;
    auto* head = new HeadView;
    head->setMaximumHeight(340);
    auto* selfTest = new SelfTestView;
    auto* form = new BoardForm([&board](const QString&, const BoardForm::Change& change) {
        BoardSettings changes;
        change(changes);
        if (board.connection()) board.connection()->set(changes);
    });
    connect(head, &HeadView::turned, &lab_, &Lab::turnSimulatedHead);
    connect(&lab_, &Lab::ticked, this, [=, this, &board, shown = BoardSettings()]() mutable {
        if (!isVisible() || !board.connection()) return;
        const BoardConnection::State& state = board.state();
        head->setPose(state.worldFromHead);
        selfTest->display(state.status, state.baud, state.repeats);
        const BoardSettings own(state.settings.begin(), state.settings.find(SETTING_SOURCES));
        if (std::exchange(shown, own) != own)
            form->display(own);  // Not while a number is being typed.
    });
    return scrolling(column({{head, 1}, column({selfTest, form}, 4), {nullptr}}));
}

QWidget* BoardPage::makeMonitor() {
    using Kind = TrackerChart::Kind;
    BoardSession& board = lab_.board;
    const std::array charts{new TrackerChart(Kind::Gyroscope, timeWindow_),
                            new TrackerChart(Kind::Accelerometer, timeWindow_),
                            new TrackerChart(Kind::Magnetometer, timeWindow_)};
    auto* load =
        new StripChart(tr("DSP load"), {tr("Load"), "%", 0.0, 100.0}, {{tr("load")}}, timeWindow_);
    auto* log = new QPlainTextEdit;
    log->setReadOnly(true);
    log->setTabChangesFocus(true);
    log->setMaximumBlockCount(1000);
    log->setAccessibleName(tr("The board's log"));
    log->setPlaceholderText(tr("The board's log appears here"));
    for (TrackerChart* chart : charts) chart->setEmptyText(tr("The board sends no such readings"));

    connect(&board, &BoardSession::logged, log, &QPlainTextEdit::appendPlainText);
    connect(&board, &BoardSession::changed, this, [=, &board] {
        load->setTitle(board.state().status[STATUS_SIMULATED] ? tr("DSP load, estimated")
                                                              : tr("DSP load"));
        if (board.connection()) return;
        for (TrackerChart* chart : charts) chart->clear();
        load->clear();
        log->clear();
    });
    connect(&board, &BoardSession::sampled, this, [=, this](std::span<const ImuSample> samples) {
        std::vector<TrackerReading> readings;
        for (const ImuSample& sample : samples) readings.push_back({sample});
        for (TrackerChart* chart : charts) chart->addReadings(readings, 0.0);
        load->add(samples.back().timeS,
                  std::array{lab_.board.state().status[STATUS_LOAD_PERMILLE] / 10.0});
        if (timeWindow_.isPaused() != lab_.timeWindow.isPaused())
            timeWindow_.setPaused(lab_.timeWindow.isPaused());
        timeWindow_.follow(samples.back().timeS);
    });
    return split(Qt::Vertical,
                 {{twoByTwo({load, charts[0], charts[1], charts[2]}), 460}, {log, 120}});
}

}  // namespace pinna
