#pragma once

#include <QImage>

#include <map>

class QPainter;

namespace tilewright::ui {

/// Draws sprites that are given as text (see Sprite). It reads each bitmap once, and serves one thread.
class SpritePainter
{
public:
    /// Draws nothing for an image that cannot be read.
    void paint(QPainter& painter, const QRectF& target, std::string_view sprite);

private:
    const QImage& bitmap(const std::string& path);

    std::map<std::string, QImage> m_bitmaps;
};

} // namespace tilewright::ui
