#pragma once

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

    /// A level that scrolls is fitted by its height alone.
    void setScrolls(bool scrolls) { m_scrolls = scrolls; }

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
        constexpr double largestFittingTile = 96;
        constexpr double largestScrollingTile = 40;
        const double firstColumn = (margin / 2 - m_origin.x()) / m_tileSize;
        m_fits = true;
        const double across = m_scrolls ? largestScrollingTile : (m_widget.width() - margin) / m_level.width;
        setTileSize(std::min({across, (m_widget.height() - (m_scrolls ? 1.1 : 2) * margin) / m_level.height,
                              largestFittingTile}));
        // A side-scroller lies low, under the banner and close to its overview.
        const double spareHeight = m_widget.height() - m_level.height * m_tileSize;
        m_origin.setY(std::max(spareHeight / 2, m_scrolls ? std::min(0.85 * margin, spareHeight) : 0));
        scrollTo(margin / 2 - firstColumn * m_tileSize);
    }

    void centreOnColumn(double column) { scrollTo(m_widget.width() / 2.0 - column * m_tileSize); }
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
    bool m_scrolls = false;
};

} // namespace tilewright::ui
