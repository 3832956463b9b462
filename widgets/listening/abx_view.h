#pragma once

#include "core/listening/abx.h"
#include "widgets/common/form.h"

namespace pinna {

class TextTable;

struct AbxSettings {
    struct Side {
        int set = 0;
        int ambisonicOrder = 0;  ///< 0 for the direct engine.
        Decoder decoder = Decoder::MagLs;
        Quality quality = Quality::Normal;
    };

    std::array<Side, 2> sides;
    Sound sound = Sound::Pink;
    double azimuthDeg = 30.0;
    double elevationDeg = 0.0;
    bool headTracking = true;
    int trials = 16;
};

/// An ABX test's settings, beside the results of those that have been run.
class AbxView : public QWidget {
    Q_OBJECT

public:
    AbxView();

    /// The list may only grow.
    void setSets(const QStringList& names);
    const AbxSettings& settings() const { return settings_; }
    void addResult(const AbxRun& run, const std::array<double, 2>& gainsDb);

signals:
    void setsWanted();
    void startWanted();
    void exportWanted();

private:
    void addSide(int side);

    AbxSettings settings_;
    Form<AbxSettings>* form_;
    std::array<QComboBox*, 2> sets_{};
    QLabel* verdict_;
    TextTable* table_;
    QList<QStringList> results_;
    QPushButton* export_;
};

}  // namespace pinna
