#pragma once

#include <functional>

#include <QComboBox>
#include <QLabel>

#include "core/bridge/activity.h"

namespace pinna {

/// Says how a sender or listener is doing, in red if it has a problem.
class ActivityLabel : public QLabel {
public:
    ActivityLabel();
    /// `whileOn` has a place for the count.
    void display(const Activity& activity, const QString& whileOn);
};

/// Offers the MIDI ports that there are when it is shown or opened.
class MidiPortBox : public QComboBox {
public:
    using Lister = std::function<std::vector<std::string>()>;

    MidiPortBox(Lister list, const std::function<void(const std::string&)>& chosen);

    void display(const std::string& port);
    void showPopup() override;

private:
    void showEvent(QShowEvent* event) override;
    void relist();

    Lister list_;
    std::string port_;
};

}  // namespace pinna
