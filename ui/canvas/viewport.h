#pragma once

#include "core/genres/presentation.h"
#include "core/geometry.h"

#include <QRectF>

#include <algorithm>
#include <cmath>

namespace tilewright::ui {

/// Where a level lies within a widget, and how large. Tiles take whole device pixels, so that they stay
/// sharp.
class Viewport
{
public:
    double tileSize() const { return m_tileSize; }
    QPointF origin() const { return m_origin; }

    Cell cellAt(QPointF point) const
    {
        const QPointF within = (point - m_origin) / m_tileSize;
        return {static_cast<int>(std::floor(within.x())), static_cast<int>(std::floor(within.y()))};
    }

    QRectF cellsInView() const { return {-m_origin / m_tileSize, QSizeF(m_widget) / m_tileSize}; }

    void setFit(Presentation::Fit fit) { m_fit = fit; }

    void setFrame(Size level, QSize widget, double density)
    {
        m_level = level;
        m_widget = widget;
        m_density = density;
        if (m_fits)
            fit();
        else
            moveTo(m_origin);
    }

    void fit()
    {
        const double firstColumn = (margin / 2 - m_origin.x()) / m_tileSize;
        m_fits = true;
        m_fit == Presentation::Fit::Whole ? fitWhole() : fitHeight();
        scrollTo(margin / 2 - firstColumn * m_tileSize);
    }

    /// A level that is fitted whole stays where it is.
    void centreOnColumn(double column)
    {
        if (m_fit != Presentation::Fit::Whole)
            scrollTo(m_widget.width() / 2.0 - column * m_tileSize);
    }

    void scrollBy(double pixels) { scrollTo(m_origin.x() + pixels); }

    /// Keeps the point under `anchor` where it is.
    void zoom(double factor, QPointF anchor)
    {
        const QPointF within = (anchor - m_origin) / m_tileSize;
        m_fits = false;
        setTileSize(m_exactTileSize * factor);
        moveTo(anchor - within * m_tileSize);
    }

    void pan(QPointF by)
    {
        m_fits = false;
        moveTo(m_origin + by);
    }

private:
    static constexpr double margin = 40;

    void fitWhole()
    {
        constexpr double largestTile = 96;
        setTileSize(std::min({(m_widget.width() - margin) / m_level.width,
                              (m_widget.height() - 2 * margin) / m_level.height, largestTile}));
        m_origin.setY(std::max(spareHeight() / 2, 0.0));
    }

    /// The level lies low, under the banner and close to its overview.
    void fitHeight()
    {
        constexpr double largestTile = 40;
        setTileSize(std::min((m_widget.height() - 1.1 * margin) / m_level.height, largestTile));
        m_origin.setY(std::max(spareHeight() / 2, std::min(0.85 * margin, spareHeight())));
    }

    double spareHeight() const { return m_widget.height() - m_level.height * m_tileSize; }

    /// Moves sideways, but no further than the level's ends. One that is narrower than the widget is centred.
    void scrollTo(double left)
    {
        const double spare = m_widget.width() - m_level.width * m_tileSize;
        moveTo({spare >= margin - 1 ? spare / 2 : std::clamp(left, spare - margin / 2, margin / 2),
                m_origin.y()});
    }

    double snapped(double length) const { return std::floor(length * m_density) / m_density; }

    void setTileSize(double size)
    {
        m_exactTileSize = std::clamp(size, 2.0, 256.0);
        m_tileSize = snapped(m_exactTileSize);
    }

    /// Part of the level always stays in view.
    void moveTo(QPointF origin)
    {
        const auto limited = [this](double start, int cells, int room) {
            const double kept = std::min({48.0, cells * m_tileSize, room / 2.0});
            return snapped(std::clamp(start, kept - cells * m_tileSize, room - kept));
        };
        m_origin = {limited(origin.x(), m_level.width, m_widget.width()),
                    limited(origin.y(), m_level.height, m_widget.height())};
    }

    Size m_level{1, 1};
    QSize m_widget{1, 1};
    double m_density = 1;
    /// Before rounding, so that many small zoom steps add up.
    double m_exactTileSize = 32;
    double m_tileSize = 32;
    QPointF m_origin;
    bool m_fits = true;
    Presentation::Fit m_fit = Presentation::Fit::Whole;
};

} // namespace tilewright::ui
