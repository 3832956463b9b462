#pragma once

#include "app/gui/lab.h"

namespace pinna {

/// The HRTF sets that listening tests can choose from: every one that the lab has had in use,
/// and any that were added. A set keeps its place.
class SetShelf : public QObject {
    Q_OBJECT

public:
    SetShelf(Lab& lab, QObject* parent);

    const std::shared_ptr<const HrtfSet>& at(int index) const { return sets_.at(index); }
    /// No two are alike.
    const QStringList& names() const { return names_; }

    void add(const Path& file);
    void askToAdd();

signals:
    void changed();

private:
    void put(const std::shared_ptr<const HrtfSet>& set);

    Lab& lab_;
    std::vector<std::shared_ptr<const HrtfSet>> sets_;
    QStringList names_;
};

}  // namespace pinna
