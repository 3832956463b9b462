#pragma once

#include <QWidget>

#include "devices/trackers/tracker_spec.h"

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;

namespace pinna {

/// Where a tracker is, and in which format it speaks.
class PortForm : public QWidget {
    Q_OBJECT

public:
    PortForm();

    void display(const TrackerSpec& spec);
    /// Nothing until a port is given. Throws an `Error` about a field that makes no sense.
    std::optional<TrackerSpec> spec() const;

signals:
    /// A field has been chosen, or typed to its end.
    void edited();
    void retryWanted();

private:
    Link link() const;
    const Protocol* protocol() const;
    int baud() const;
    void showLink();
    void listPorts();

    QFormLayout* rows_;
    QComboBox* link_;
    QComboBox* port_;
    QComboBox* format_;
    QComboBox* baud_;
    QLineEdit* address_;
    QCheckBox* network_;
};

}  // namespace pinna
