#pragma once

#include "core/range.h"

#include <QWidget>

#include <optional>

namespace tilewright::ui {

/// A slider with two handles. A band behind them shows the values that the generator has reached.
class RangeSlider : public QWidget
{
    Q_OBJECT

public:
    explicit RangeSlider(bool wholeNumbers);

    void setScale(Range span, std::optional<Range> reached);
    /// Without a value there are no handles, until the user clicks.
    void setValue(std::optional<Range> value);
    const std::optional<Range>& reached() const { return m_reached; }
    bool dragging() const { return m_anchor.has_value(); }
    double positionOf(double value) const;

    QSize sizeHint() const override { return {120, 22}; }

signals:
    void edited(Range value);
    void released();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    double valueAt(double x) const;

    bool m_wholeNumbers;
    Range m_span{0, 1};
    std::optional<Range> m_reached;
    std::optional<Range> m_value;
    /// During a drag, the end that stays.
    std::optional<double> m_anchor;
};

} // namespace tilewright::ui
