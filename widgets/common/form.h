#pragma once

#include <functional>
#include <vector>

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

#include "core/base/names.h"
#include "widgets/common/text.h"

namespace pinna {

struct NumberSpec {
    QString name;  ///< For the undo list, tooltips and screen readers.
    QString unit;
    double lowest = 0.0;
    double highest = 1.0;
    int decimals = 0;
    double step = 1.0;
    QString prefix;
    QString lowestMeans;  ///< Shown in place of the lowest value, such as "no limit".
};

QDoubleSpinBox* numberBox(const NumberSpec& spec);
QPushButton* button(const QString& text, const std::function<void()>& pressed);
QComboBox* choiceBox(const QString& name, const QStringList& items);

/// Use in place of `QFormLayout::setRowVisible`.
void showFormRow(QFormLayout& layout, QWidget* field, bool shown);

/// Labelled fields that show a value of type T, and report each edit as a change to one.
template <typename T>
class Form : public QWidget {
public:
    using Change = std::function<void(T&)>;
    using Edit = std::function<void(const QString& what, const Change&)>;
    using Condition = std::function<bool(const T&)>;

    struct Number {
        NumberSpec spec;
        std::function<double(const T&)> get;
        std::function<void(T&, double)> set;
    };

    explicit Form(Edit edit) : edit_(std::move(edit)), layout_(new QFormLayout(this)) {
        layout_->setContentsMargins(0, 0, 0, 0);
        layout_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    }

    /// A field for the number that `place` returns a reference to, shown times `scale`.
    template <typename Place>
    static Number field(const NumberSpec& spec, Place place, double scale = 1.0) {
        return {spec, [=](const T& value) { return scale * std::invoke(place, value); },
                [=](T& value, double shown) { std::invoke(place, value) = shown / scale; }};
    }

    /// Rows added from now on are there only while the condition holds.
    void onlyIf(Condition condition) { condition_ = std::move(condition); }

    void addRow(const QString& label, QWidget* widget, std::function<void(const T&)> refresh) {
        if (label.isNull()) {
            layout_->addRow(widget);
        } else {
            layout_->addRow(plainLabel(label), widget);
        }
        rows_.push_back({widget, condition_, std::move(refresh)});
    }

    void addHeading(const QString& text) {
        QLabel* label = headingLabel(text);
        label->setContentsMargins(0, rows_.empty() ? 0 : 6, 0, 0);
        addRow({}, label, nullptr);
    }

    void addHint(const QString& text) { addRow({}, hintLabel(text), nullptr); }

    /// A button that bears the name of the file that `place` gives.
    template <typename Place>
    void addFile(const QString& label, Place place, const std::function<void()>& pressed) {
        QPushButton* file = button(label, pressed);
        file->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        addRow(label, file, [=](const T& value) {
            const Path& path = std::invoke(place, value);
            file->setText(toQt(path.filename()).replace("&", "&&"));
            file->setToolTip(plainTip(toQt(path)));
        });
    }

    /// One number, labelled with its name.
    void addNumber(const Number& number) { addNumbers(number.spec.name, {number}); }

    void addNumbers(const QString& label, const std::vector<Number>& numbers) {
        auto* line = new QWidget;
        auto* layout = new QHBoxLayout(line);
        layout->setContentsMargins(0, 0, 0, 0);
        layout->setSpacing(4);
        std::vector<QDoubleSpinBox*> boxes;
        for (const Number& number : numbers) {
            layout->addWidget(boxes.emplace_back(numberBox(number.spec)), 1);
            connect(boxes.back(), &QDoubleSpinBox::valueChanged, this,
                    [this, number](double shown) {
                        edit_(number.spec.name, [&](T& value) { number.set(value, shown); });
                    });
        }
        addRow(label, line, [boxes, numbers](const T& value) {
            for (std::size_t i = 0; i < boxes.size(); ++i) {
                const QSignalBlocker quiet(boxes[i]);
                boxes[i]->setValue(numbers[i].get(value));
            }
        });
    }

    void addFlag(const QString& text, std::function<bool(const T&)> get,
                 std::function<void(T&, bool)> set) {
        auto* box = new QCheckBox(text);
        box->setAccessibleName(text);
        connect(box, &QCheckBox::clicked, this,
                [=, this](bool on) { edit(text, [&](T& value) { set(value, on); }); });
        addRow("", box, [=](const T& value) { box->setChecked(get(value)); });
    }

    template <typename Place>
    void addFlag(const QString& text, Place place) {
        addFlag(
            text, [=](const T& value) { return std::invoke(place, value); },
            [=](T& value, bool on) { std::invoke(place, value) = on; });
    }

    /// Where `get` gives −1, the box says "Custom".
    void addChoice(const QString& label, const QStringList& items, std::function<int(const T&)> get,
                   std::function<void(T&, int)> set) {
        QComboBox* box = choiceBox(label, items);
        box->setPlaceholderText(tr("Custom"));
        connect(box, &QComboBox::activated, this,
                [=, this](int index) { edit(label, [&](T& value) { set(value, index); }); });
        addRow(label, box, [=](const T& value) { box->setCurrentIndex(get(value)); });
    }

    /// The table must list the enum's values in order.
    template <typename Enum, std::size_t N, typename Place>
    void addChoice(const QString& label, const std::array<Named<Enum>, N>& names, Place place) {
        QStringList items;
        for (const std::string& name : allNames(names)) items.append(toQt(name));
        addChoice(
            label, items,
            [=](const T& value) { return static_cast<int>(std::invoke(place, value)); },
            [=](T& value, int index) { std::invoke(place, value) = static_cast<Enum>(index); });
    }

    void display(const T& value) {
        for (const Row& row : rows_) {
            const bool present = !row.condition || row.condition(value);
            showFormRow(*layout_, row.widget, present);
            if (present && row.refresh) row.refresh(value);
        }
    }

    /// An edit that stands alone, as the steps of a spin box do not.
    void edit(const QString& what, const Change& change) {
        separateEdits();
        edit_(what, change);
    }

protected:
    virtual void separateEdits() {}

private:
    struct Row {
        QWidget* widget;
        Condition condition;
        std::function<void(const T&)> refresh;
    };

    Edit edit_;
    QFormLayout* layout_;
    Condition condition_;
    std::vector<Row> rows_;
};

}  // namespace pinna
