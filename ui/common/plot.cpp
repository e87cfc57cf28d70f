#include "ui/common/plot.h"

#include "ui/common/theme.h"

namespace tilewright::ui {
namespace {

class WholeNumberTicker : public QCPAxisTicker
{
protected:
    double getTickStep(const QCPRange& range) override
    {
        const double step = QCPAxisTicker::getTickStep(range);
        return std::max(1.0, step == std::floor(step) ? step : std::floor(step));
    }
};

void colourAxis(QCPAxis& axis, const QFont& font)
{
    axis.setBasePen(colourOf(Tone::Border));
    axis.setTickPen(colourOf(Tone::Border));
    axis.setSubTicks(false);
    axis.setTickLabelColor(colourOf(Tone::Muted));
    axis.setTickLabelFont(font);
    axis.setLabelColor(colourOf(Tone::Text));
    axis.setLabelFont(font);
    axis.grid()->setPen(QPen(colourOf(Tone::Border), 0, Qt::DotLine));
    axis.grid()->setZeroLinePen(Qt::NoPen);
}

} // namespace

Plot::Plot()
{
    setMinimumSize(200, 140);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setFocusPolicy(Qt::NoFocus);
}

void Plot::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::StyleChange) {
        applyColours();
        replot(rpQueuedReplot);
    }
    QCustomPlot::changeEvent(event);
}

void Plot::applyColours()
{
    setBackground(QApplication::palette().base());
    for (QCPLayoutElement* element : plotLayout()->elements(true)) {
        if (const auto* rect = qobject_cast<QCPAxisRect*>(element)) {
            for (QCPAxis* axis : rect->axes())
                colourAxis(*axis, font());
        } else if (const auto* scale = qobject_cast<QCPColorScale*>(element)) {
            colourAxis(*scale->axis(), font());
        } else if (auto* text = qobject_cast<QCPTextElement*>(element)) {
            text->setTextColor(colourOf(Tone::Text));
        }
    }
    if (legend != nullptr) {
        legend->setBrush(Qt::NoBrush);
        legend->setBorderPen(Qt::NoPen);
        legend->setFont(font());
        legend->setTextColor(colourOf(Tone::Text));
    }
}

QSharedPointer<QCPAxisTicker> wholeNumberTicker()
{
    return QSharedPointer<WholeNumberTicker>::create();
}

} // namespace tilewright::ui
