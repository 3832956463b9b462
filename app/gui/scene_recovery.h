#pragma once

#include <QLockFile>
#include <QTimer>

#include "app/gui/lab.h"

namespace pinna {

/// Keeps a copy of unsaved work while it lives, and offers the copies that a crash has left.
class SceneRecovery : public QObject {
    Q_OBJECT

public:
    SceneRecovery(Lab& lab, QWidget* window);
    ~SceneRecovery() override;

private:
    bool keepCopy();
    void offer(const QString& file);
    void recover(const QString& file);

    Lab& lab_;
    QWidget* window_;
    QString copy_;
    QLockFile lock_;  ///< Tells other windows that the copy's owner is alive.
    QTimer timer_;
};

}  // namespace pinna
