#include "ui/common/gallery.h"

#include "core/craft/hardness.h"
#include "core/text.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/common/wording.h"

#include <QGuiApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QStyledItemDelegate>

namespace tilewright::ui {
namespace {

constexpr int cardMargin = 2;
constexpr int cardPadding = 4;
constexpr int cardInset = cardMargin + cardPadding;

} // namespace

class Gallery::CardDelegate : public QStyledItemDelegate
{
public:
    explicit CardDelegate(Gallery* gallery) : QStyledItemDelegate(gallery), m_gallery(*gallery) {}

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override
    {
        return m_gallery.gridSize();
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const Suggestion& level = m_gallery.m_levels[index.row()];
        const bool missed = level.distance > 0 || !level.analysis.playable();
        const bool active = index.row() == m_gallery.m_hovered ||
                            (m_gallery.m_marksCurrent && index.row() == m_gallery.currentRow());
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(QPen(colourOf(active   ? Tone::Accent
                                      : missed ? Tone::Warning
                                               : Tone::Border),
                             active ? 2 : 1, missed ? Qt::DashLine : Qt::SolidLine));
        painter->setBrush(QGuiApplication::palette().base());
        const double edge = cardMargin + 0.5;
        painter->drawRoundedRect(QRectF(option.rect).adjusted(edge, edge, -edge, -edge), 5, 5);

        const int captionHeight = m_gallery.captionHeight();
        const QRect picture =
            option.rect.adjusted(cardInset, cardInset, -cardInset, -cardInset - captionHeight);
        const double density = painter->device()->devicePixelRatioF();
        QImage& thumbnail = m_gallery.m_thumbnails[index.row()];
        if (thumbnail.isNull())
            thumbnail = m_gallery.m_art->thumbnail(level.level, picture.size() * density);
        QRect target({}, (thumbnail.size() / density).boundedTo(picture.size()));
        target.moveCenter(picture.center());
        painter->drawImage(target, thumbnail);

        QRect caption(picture.left() - 2, picture.bottom() + 3, picture.width() + 4,
                      option.fontMetrics.height());
        painter->setPen(colourOf(missed ? Tone::Warning : Tone::Muted));
        for (const QString& line : index.data().toString().split('\n')) {
            painter->drawText(caption, Qt::AlignCenter,
                              option.fontMetrics.elidedText(line, Qt::ElideRight, caption.width()));
            caption.translate(0, caption.height());
        }
        painter->restore();
    }

private:
    const Gallery& m_gallery;
};

Gallery::Gallery(const char* name, Shape shape) : m_shape(shape)
{
    setObjectName(name);
    setProperty("role", "cards");
    setItemDelegate(new CardDelegate(this));
    setFlow(LeftToRight);
    setWrapping(shape == Shape::Grid);
    setResizeMode(Adjust);
    setMouseTracking(true);
    setHorizontalScrollMode(ScrollPerPixel);
    setVerticalScrollMode(ScrollPerPixel);
    if (shape == Shape::Grid)
        setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    else
        setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &QAbstractItemView::clicked, this,
            [this](const QModelIndex& index) { emit chosen(index.row()); });
}

void Gallery::setLevels(const Game& game, std::vector<Suggestion> levels, Targets targets)
{
    setHovered(-1);
    clear();
    if (!m_art || &m_art->game() != &game)
        m_art.emplace(game);
    m_art->useMapArt(m_mapArt);
    m_levels = std::move(levels);
    m_targets = std::move(targets);
    m_thumbnails.clear();
    m_remarks.clear();
    while (count() < std::ssize(m_levels))
        addCard();
    layOutCards();
    viewport()->update();
}

void Gallery::append(Suggestion level)
{
    m_levels.push_back(std::move(level));
    addCard();
    layOutCards();
}

void Gallery::setPlaceholder(const QString& text)
{
    m_placeholder = text;
    viewport()->update();
}

void Gallery::useMapArt(std::shared_ptr<const MapArt> art)
{
    m_mapArt = std::move(art);
    if (m_art)
        m_art->useMapArt(m_mapArt);
    std::ranges::fill(m_thumbnails, QImage());
    viewport()->update();
}

void Gallery::compareWith(CheckedLevel current)
{
    m_current = std::move(current);
    for (int row = 0; row < count(); ++row)
        describe(row);
}

void Gallery::setRemarks(const QStringList& remarks)
{
    m_remarks = remarks;
    for (int row = 0; row < count(); ++row)
        describe(row);
    layOutCards();
}

void Gallery::addCard()
{
    m_thumbnails.emplace_back();
    addItem(QString());
    describe(count() - 1);
}

bool Gallery::isComparable(const Suggestion& level) const
{
    return m_current && m_current->level.size() == level.level.size() && level.analysis.playable() &&
           m_current->analysis.metrics.size() == level.analysis.metrics.size() &&
           m_current->analysis.playable();
}

/// A card has room for one figure. The number of cells matters only while it is small.
QString Gallery::summaryOfChange(const Suggestion& level, int cells) const
{
    constexpr int fewCells = 9;
    if (!isComparable(level))
        return qt(counted(cells, "new cell"));
    const Game& game = m_art->game();
    const QString word = compareHardness(game, m_current->analysis, level.analysis);
    if (cells <= fewCells)
        return word + ", " + qt(counted(cells, "cell"));
    const double gained = hardnessGained(game, m_current->analysis, level.analysis);
    return gained == 0 ? word : word + " by " + QString::number(std::abs(gained), 'g', 3);
}

void Gallery::describe(int row)
{
    const Game& game = m_art->game();
    const Suggestion& level = m_levels[row];
    QStringList lines;
    QString remark = m_remarks.value(row);
    if (m_current && m_current->level.size() == level.level.size()) {
        const int cells = differingCells(m_current->level, level.level);

        remark = cells == 0 ? "As it is now" : summaryOfChange(level, cells);
        lines << "Changes " + qt(counted(cells, "cell"));
    }
    if (isComparable(level))
        lines << describeChange(game, m_current->analysis, level.analysis);
    if (!level.analysis.playable())
        lines << sentence(level.analysis.reason);
    for (int i = 0; i < std::ssize(level.analysis.metrics); ++i)
        lines << qt(game.info().metrics[i].title) + ": " + QString::number(level.analysis.metrics[i]);
    for (const std::string& target : missedTargetsAndNeeds(game, m_targets, level)) {
        lines << "Nearest found; misses " + inScreenWords(game, qt(target));
        remark = m_remarks.value(row, "Off target");
    }
    item(row)->setText(captionOf(level) + (captionHeight() > fontMetrics().height() ? "\n" + remark : ""));
    item(row)->setToolTip(plainTip(lines.join('\n')));
}

int Gallery::captionHeight() const
{
    return (m_current || !m_remarks.isEmpty() ? 2 : 1) * fontMetrics().height();
}

QString Gallery::captionOf(const Suggestion& level) const
{
    if (!level.analysis.playable())
        return level.analysis.verdict == Verdict::Unknown ? "undecided" : "not playable";
    const std::vector<double>& values = level.analysis.metrics;
    const auto missed = std::ranges::find_if(
        m_targets, [&](const Target& target) { return !target.range.contains(values[target.metric]); });
    const int metric = missed == m_targets.end() ? 0 : missed->metric;
    QStringList parts;
    for (int i = 0; i < std::ssize(values); ++i) {
        if (i == metric || m_art->presentation().captionsEveryMetric)
            parts << withUnit(m_art->game().info().metrics[i], values[i]);
    }
    return parts.join("  ·  ");
}

void Gallery::layOutCards()
{
    // The widest cards with which this many fit without scrolling, but none too small to read.
    constexpr int wantedCards = 12;

    if (m_levels.empty())
        return;
    const int narrowestCard = m_art->presentation().narrowestCard;
    const Level& level = m_levels.back().level;
    const double aspect = std::clamp(static_cast<double>(level.height()) / level.width(), 0.3, 1.5);
    const int frame = 2 * cardInset + captionHeight();
    const QSize room = maximumViewportSize() - QSize(verticalScrollBar()->sizeHint().width() + 1, 0);
    QSize card;
    if (m_shape == Shape::Strip) {
        const int height = room.height() - horizontalScrollBar()->sizeHint().height();
        card = {std::max(narrowestCard, qRound((height - frame) / aspect) + 2 * cardInset), height};
    } else if (m_art->presentation().thumbnail == Presentation::Thumbnail::Bands) {
        card = {room.width(), TileArt::heightOfBands(level.size(), room.width() - 2 * cardInset) + frame};
    } else {
        for (int columns = 1; columns == 1 || room.width() / columns >= narrowestCard; ++columns) {
            const int width = room.width() / columns;
            card = {width, qRound((width - 2 * cardInset) * aspect) + frame};
            // Cards that nearly fit are made a little lower, which beats adding a column.
            const int rowHeight = room.height() / ((wantedCards + columns - 1) / columns);
            if (10 * rowHeight >= 9 * card.height()) {
                card.setHeight(std::min(card.height(), rowHeight));
                break;
            }
        }
    }
    if (card != gridSize()) {
        std::ranges::fill(m_thumbnails, QImage());
        setGridSize(card);
    }
}

void Gallery::setHovered(int index)
{
    if (std::exchange(m_hovered, index) == index)
        return;
    viewport()->setCursor(index < 0 ? Qt::ArrowCursor : Qt::PointingHandCursor);
    viewport()->update();
    emit hovered(index);
}

void Gallery::resizeEvent(QResizeEvent* event)
{
    layOutCards();
    QListWidget::resizeEvent(event);
}

void Gallery::paintEvent(QPaintEvent* event)
{
    QListWidget::paintEvent(event);
    if (m_levels.empty()) {
        QPainter painter(viewport());
        painter.setPen(colourOf(Tone::Muted));
        painter.drawText(viewport()->rect().adjusted(12, 0, -12, 0), Qt::AlignCenter | Qt::TextWordWrap,
                         m_placeholder);
    }
}

void Gallery::mouseMoveEvent(QMouseEvent* event)
{
    setHovered(indexAt(event->pos()).row());
    QListWidget::mouseMoveEvent(event);
}

void Gallery::keyPressEvent(QKeyEvent* event)
{
    const int before = currentRow();
    if (before >= 0 && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)) {
        emit chosen(before);
        return;
    }
    QListWidget::keyPressEvent(event);
    if (currentRow() != before)
        setHovered(currentRow());
}

void Gallery::leaveEvent(QEvent* event)
{
    setHovered(-1);
    QListWidget::leaveEvent(event);
}

void Gallery::focusOutEvent(QFocusEvent* event)
{
    setHovered(-1);
    QListWidget::focusOutEvent(event);
}

} // namespace tilewright::ui
