#pragma once

#include "ui/canvas/canvas.h"

namespace tilewright::ui {

/// The whole of a long level under the canvas, with a frame round the part in view. Pressing it moves the
/// view.
class Overview : public QWidget
{
    Q_OBJECT

public:
    Overview(Document& document, Canvas& canvas);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    void followDocument();
    QRectF levelRect() const;

    Document& m_document;
    Canvas& m_canvas;
    std::optional<TileArt> m_art;
    /// What the picture shows.
    Level m_pictured;
    QImage m_picture;
};

} // namespace tilewright::ui
