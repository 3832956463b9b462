#include "widgets/common/background_task.h"

#include <atomic>
#include <future>

#include <QElapsedTimer>
#include <QEventLoop>
#include <QLabel>
#include <QProgressBar>
#include <QProgressDialog>
#include <QTimer>

#include "widgets/common/text.h"

namespace pinna {

void runInBackground(QWidget* parent, const QString& title,
                     const std::function<void(const Progress&)>& work) {
    using namespace std::chrono_literals;
    std::atomic<double> fraction = 0.0;
    std::atomic<bool> cancelled = false;
    auto result = std::async(std::launch::async, work, Progress([&](double done) {
                                 fraction = done;
                                 return !cancelled;
                             }));
    const auto isDone = [&] { return result.wait_for(0s) == std::future_status::ready; };

    QElapsedTimer clock;
    clock.start();
    QEventLoop loop;
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &loop, [&] {
        if (isDone()) loop.quit();
    });
    poll.start(10ms);
    {
        QTimer patience;
        QObject::connect(&patience, &QTimer::timeout, &loop, &QEventLoop::quit);
        patience.start(200ms);
        loop.exec(QEventLoop::ExcludeUserInputEvents);
    }
    if (!isDone()) {
        QProgressDialog dialog({}, QObject::tr("Cancel"), 0, 0, parent);
        auto* bar = new QProgressBar;  // Set directly: the dialog's own setter would handle events.
        dialog.setBar(bar);
        QLabel* label = plainLabel(title + "…");
        dialog.setLabel(label);
        dialog.setWindowTitle(title);
        bar->setAccessibleName(title);
        dialog.setMinimumWidth(380);
        dialog.setWindowModality(Qt::ApplicationModal);
        QObject::connect(&dialog, &QProgressDialog::canceled, &loop, [&] { cancelled = true; });
        QObject::connect(&poll, &QTimer::timeout, &dialog, [&] {
            bar->setRange(0, fraction > 0.0 ? 100 : 0);
            bar->setValue(static_cast<int>(100.0 * fraction));
            const double takenS = clock.elapsed() / 1e3;
            if (takenS < 1.0 || fraction < 0.02) return;
            label->setText(QObject::tr("%1: about %2 s left")
                               .arg(title, number(std::ceil(takenS / fraction - takenS), 0)));
        });
        dialog.show();
        loop.exec();
    }
    result.get();
    if (cancelled) throw Cancelled();
}

}  // namespace pinna
