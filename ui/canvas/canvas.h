#pragma once

#include "ui/canvas/gestures.h"
#include "ui/canvas/scene.h"
#include "ui/canvas/viewport.h"

#include <QWidget>

namespace tilewright::ui {

/// Shows the current level, and turns the mouse into edits, zooming and panning.
class Canvas : public QWidget
{
    Q_OBJECT

public:
    /// Of the layers that are set, the last one shows. The level cannot be edited while Play is set.
    enum class Layer { Verdict, Preview, Play };

    explicit Canvas(Editor& editor);

    void setLayer(Layer layer, std::optional<Overlay> overlay);
    /// Locked cells to mark as standing in the way of suggestions.
    void setBlamedLocks(std::vector<Cell> cells);
    /// How far play got in a level that a generator could not learn from. It shows in place of the solution.
    void setTrouble(std::optional<ExampleError::Trace> trace);
    void annotate(Annotation annotation);
    void addForecast(Cell cell, Forecast::Effect effect);
    Scene scene() const;

    void zoomBy(double factor);
    void zoomToFit();
    QPoint centreOf(Cell cell) const;
    /// In cells, and reaching beyond the level if the canvas does.
    QRectF cellsInView() const { return m_viewport.cellsInView(); }
    /// These scroll a side-scroller, and leave other levels alone.
    void centreOnColumn(double column);
    void reveal(Cell cell);

    /// Abandons a drag. Returns whether there was one.
    bool cancelGesture();

signals:
    void pressed();
    void painted();
    /// The cell under the mouse in words, or nothing.
    void pointedAt(const QString& description);
    void cellHovered(std::optional<tilewright::Cell> cell);
    // These two come only in play, and their cells may lie outside the level.
    void aimedAt(tilewright::Cell cell);
    void tapped(tilewright::Cell cell);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    bool playing() const { return m_layers[static_cast<size_t>(Layer::Play)].has_value(); }
    Cell stampOrigin() const;
    bool playsByPointer() const;
    void followDocument();
    void pointAt(std::optional<Cell> cell);
    /// Moves the pointer with the arrow keys, and uses the tool with Enter. Returns whether it took the key.
    bool editByKey(const QKeyEvent& event);
    void refresh();

    Editor& m_editor;
    Document& m_document;
    std::optional<TileArt> m_art;
    Viewport m_viewport;
    std::array<std::optional<Overlay>, 3> m_layers;
    Annotation m_annotation;
    std::vector<Cell> m_blamedLocks;
    std::optional<ExampleError::Trace> m_trouble;
    std::unique_ptr<Gesture> m_gesture;
    Size m_shownSize;
    std::optional<Cell> m_pointer;
    std::optional<QPointF> m_panFrom;
    bool m_spaceHeld = false;
};

} // namespace tilewright::ui
