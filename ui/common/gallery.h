#pragma once

#include "core/pipeline/suggestion.h"
#include "ui/art/tileart.h"

#include <QListWidget>

namespace tilewright::ui {

/// Levels as cards with a caption. One that misses its targets, or is not playable, is marked so.
class Gallery : public QListWidget
{
    Q_OBJECT

public:
    /// With one row it is a strip that scrolls sideways; otherwise the cards wrap.
    enum class Shape { Grid, Strip };

    Gallery(const char* name, Shape shape);

    void setLevels(const Game& game, std::vector<Suggestion> levels, Targets targets = {});
    void append(Suggestion level);
    const std::vector<Suggestion>& levels() const { return m_levels; }

    /// From now on each card says how it differs from this level, if that is playable.
    void compareWith(CheckedLevel current);
    /// A second line for each card that is there now.
    void setRemarks(const QStringList& remarks);
    /// For a gallery in which one card is chosen and then acted on.
    void markCurrentCard() { m_marksCurrent = true; }

    /// For levels that would go into a designer's map. Null for the game's own art.
    void useMapArt(std::shared_ptr<const MapArt> art);

    /// Shown while there are no cards.
    void setPlaceholder(const QString& text);

signals:
    /// The card under the mouse or the keyboard's cursor, or -1.
    void hovered(int index);
    void chosen(int index);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    class CardDelegate;

    void addCard();
    void layOutCards();
    void setHovered(int index);
    QString captionOf(const Suggestion& level) const;
    bool isComparable(const Suggestion& level) const;
    QString summaryOfChange(const Suggestion& level, int cells) const;
    void describe(int row);
    int captionHeight() const;

    Shape m_shape;
    std::optional<TileArt> m_art;
    std::shared_ptr<const MapArt> m_mapArt;
    std::vector<Suggestion> m_levels;
    mutable std::vector<QImage> m_thumbnails;
    Targets m_targets;
    QString m_placeholder;
    int m_hovered = -1;
    std::optional<CheckedLevel> m_current;
    QStringList m_remarks;
    bool m_marksCurrent = false;
};

} // namespace tilewright::ui
