#pragma once

#include "widgets/common/form.h"
#include "widgets/common/number_table.h"
#include "widgets/scene/scene_document.h"

namespace pinna {

/// A form that shows and edits the document's scene or, for `Source`, its selected source.
template <typename T>
class DocumentForm : public Form<T> {
public:
    explicit DocumentForm(SceneDocument& document)
        : Form<T>([&document](const QString& what, const std::function<void(T&)>& change) {
              if constexpr (std::is_same_v<T, Scene>) {
                  document.edit(what, change);
              } else if (document.selected()) {
                  document.editSource(document.selected()->id, what, change);
              }
          }),
          document_(document) {
        QObject::connect(&document, &SceneDocument::changed, this, [this] {
            if constexpr (std::is_same_v<T, Scene>) {
                this->display(document_.scene());
            } else if (document_.selected()) {
                this->display(*document_.selected());
            }
        });
    }

    SceneDocument& document() const { return document_; }

    /// The x, y and z of a position that `get` gives and `place` returns a reference to.
    template <typename Get, typename Place>
    void addPosition(const QString& label, Get get, Place place) {
        const std::array names{QObject::tr("Front"), QObject::tr("Left"), QObject::tr("Height")};
        std::vector<typename Form<T>::Number> fields;
        for (int axis = 0; axis < 3; ++axis) {
            fields.push_back({{names[axis], "m", -Scene::kMaxDistanceM, Scene::kMaxDistanceM, 2,
                               0.1, QString("xyz"[axis]) + " "},
                              [=](const T& value) { return get(value)[axis]; },
                              [=](T& value, double shown) { place(value)[axis] = shown; }});
        }
        this->addNumbers(label, fields);
    }

    template <typename Place>
    void addPosition(const QString& label, Place place) {
        addPosition(label, place, place);
    }

    /// For the `GainTable` that `place` returns a reference to. Its places are shown times `scale`.
    template <typename Place>
    void addGainTable(const QString& name, const NumberSpec& at, double scale, Place place) {
        const NumberSpec gain{QObject::tr("Gain factor"), "", 0.0, GainTable::kMaxGain, 3, 0.0};
        auto* table =
            new NumberTable({name, {at, gain}, false, GainTable::kMaxPoints},
                            [=, this](const NumberTable::Rows& rows) {
                                GainTable edited;
                                for (const auto& row : rows)
                                    edited.points.push_back({row[0] / scale, row[1]});
                                this->edit(name, [&](T& value) { place(value) = edited; });
                            });
        this->addRow("", table, [=](const T& value) {
            NumberTable::Rows rows;
            for (const auto& point : place(value).points)
                rows.push_back({point.at * scale, point.gain});
            table->display(rows);
        });
    }

private:
    void separateEdits() override { document_.endGesture(); }

    SceneDocument& document_;
};

/// The names of presets, for a list to choose from.
template <typename Preset>
QStringList presetNames(const std::vector<Preset>& presets) {
    QStringList names;
    for (const Preset& preset : presets) names << capitalised(preset.name);
    return names;
}

inline NumberSpec azimuthSpec(const QString& name) {
    return {name, "°", -180.0, 180.0, 1, 5.0, "az "};
}

inline NumberSpec elevationSpec(const QString& name) {
    return {name, "°", -90.0, 90.0, 1, 5.0, "el "};
}

inline NumberSpec levelSpec() {
    return {QObject::tr("Level"), "dB", Source::kMinGainDb, Source::kMaxGainDb, 1};
}

/// `unit` says what the factor multiplies.
inline NumberSpec dopplerSpec(const QString& unit) {
    return {QObject::tr("Doppler"), unit, 0.0, kMaxDoppler, 2, 0.1, "", QObject::tr("off")};
}

}  // namespace pinna
