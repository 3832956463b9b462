#pragma once

#include <optional>
#include <vector>

#include <QWidget>

#include "core/base/error.h"
#include "core/signal/spectrum.h"
#include "widgets/common/theme.h"

class QCustomPlot;
class QCPGraph;
class QCPItemRect;
class QCPItemStraightLine;
class QCPItemText;
class QCPItemTracer;
class QCPTextElement;
class QMenu;

namespace pinna {

/// A titled plot of lines, which zooms, shows values under the cursor and exports itself. Keys do
/// all that the pointer does.
/// QCustomPlot's header is slow to compile, so only this folder sees it.
class Plot : public QWidget {
    Q_OBJECT

public:
    struct Axis {
        QString name;
        QString unit;
        double lowest = 0.0;
        double highest = 1.0;
        bool logarithmic = false;
        double tickStep = 0.0;  ///< Ticks stand at this, doubled or halved; 0 for decimal steps.

        bool reversed = false;

        /// With left on the left.
        static Axis azimuth();
        static Axis frequency();
        static Axis amplitude(double limit);
        static Axis angle(const QString& name, double limitDeg);
    };

    enum class Listed { WithData, Always, Never };

    struct Series {
        QString name;
        theme::Ink ink = theme::Ink::Accent;
        Qt::PenStyle style = Qt::SolidLine;
        int category = -1;   ///< If not negative, the colour is that of this category.
        double dotPx = 0.0;  ///< If positive, the points are dots of this size, and no line.
        Listed inLegend = Listed::WithData;
    };

    Plot(const QString& title, Axis x, Axis y, const std::vector<Series>& series = {});

    void setTitle(const QString& title);
    /// Drops all data, and keeps the zoom.
    void setSeries(const std::vector<Series>& series);
    /// NaN breaks a line.
    void setCurve(std::size_t series, const Curve& curve);
    /// Shown while there are no data: it says what to do next.
    void setEmptyText(const QString& text);
    /// Changes the full view. The axes follow it unless the user has zoomed.
    void setFullX(double lowest, double highest);
    void setFullY(double lowest, double highest);
    /// Makes the full view hold all data, and at least the given range.
    void fitY(double lowest, double highest);

    /// For thousands of points: trades smooth lines for speed, as a wide pen is ten times slower.
    void setDense() { dense_ = true; }

    /// For a map in degrees: the pointer and the arrow keys then pick a point.
    void setPicking();
    /// Marks the point that is picked.
    void setPicked(double x, double y);

    /// Repaints soon, if it can be seen.
    void refresh();
    virtual void resetZoom();
    /// As PNG, PDF or CSV, by the extension.
    void exportTo(const Path& file);

signals:
    void picked(double x, double y);

protected:
    QCustomPlot& canvas() const { return *canvas_; }
    QCPGraph& graph(std::size_t series) const { return *graphs_[series]; }
    const Axis& xAxis() const { return x_; }
    const Axis& yAxis() const { return y_; }
    static QString labelOf(const Axis& axis);
    static QString withUnit(double value, const Axis& axis);

    /// Stands after the title, in brackets.
    void setRemark(const QString& remark);

    virtual bool isEmpty() const;
    virtual QString readout(double x, double y) const;
    virtual void writeCsv(const Path& file) const;
    virtual void applyTheme();

    bool eventFilter(QObject* watched, QEvent* event) override;
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void changeEvent(QEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    void addHeader(const QString& title);
    void addMenu();
    void askToExport(const QString& extension);
    void listSeries();
    void placeOverlays();
    /// `way` is on the screen: right and down are positive.
    void moveCursor(const QPoint& way);
    void pan(const QPoint& way);
    void zoom(Qt::Orientation along, double factor);
    void zoomAxesUnder(const QPointF& pixel, Qt::KeyboardModifiers modifiers);

    Axis x_;
    Axis y_;
    std::vector<Series> series_;
    QCustomPlot* canvas_;
    std::vector<QCPGraph*> graphs_;
    QCPTextElement* title_ = nullptr;
    QCPItemText* emptyText_;
    QCPItemStraightLine* cursorLine_;
    QCPItemStraightLine* cursorLevel_;  ///< Where the readout depends on y too.
    QCPItemText* cursorText_;
    QCPItemTracer* pickedMark_;
    QCPItemRect* focusFrame_;
    QString titleText_;
    QString remark_;
    QMenu* menu_ = nullptr;
    QWidget* menuButton_ = nullptr;
    std::optional<QPointF> cursorPixel_;
    bool dense_ = false;
    bool exporting_ = false;
};

}  // namespace pinna
