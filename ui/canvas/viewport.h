#pragma once

#include "core/geometry.h"

#include <QPoint>
#include <QSize>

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
        constexpr double margin = 40;
        constexpr double largestFittingTile = 96;
        m_fits = true;
        setTileSize(std::min({(m_widget.width() - margin) / m_level.width,
                              (m_widget.height() - 2 * margin) / m_level.height, largestFittingTile}));
        moveTo(QPointF(m_widget.width() - m_level.width * m_tileSize,
                       m_widget.height() - m_level.height * m_tileSize) /
               2);
    }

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
};

} // namespace tilewright::ui
