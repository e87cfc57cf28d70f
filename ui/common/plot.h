#pragma once

#include <qcustomplot.h>

namespace tilewright::ui {

/// A QCustomPlot that follows the theme.
class Plot : public QCustomPlot
{
public:
    Plot();

protected:
    void changeEvent(QEvent* event) override;
    /// Colours every axis and text. Call it after adding any.
    void applyColours();
};

/// Ticks at round whole numbers.
QSharedPointer<QCPAxisTicker> wholeNumberTicker();

} // namespace tilewright::ui
