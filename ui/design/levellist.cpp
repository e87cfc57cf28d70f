#include "ui/design/levellist.h"

#include "ui/art/tileart.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"

#include <QDropEvent>
#include <QPainter>
#include <QPixmapCache>

namespace tilewright::ui {
namespace {

constexpr QSize thumbnailSize(55, 42);

} // namespace

class LevelList::Model : public QAbstractListModel
{
public:
    Model(Document& document, QWidget* view) : QAbstractListModel(view), m_document(document), m_view(*view)
    {}

    void reload()
    {
        beginResetModel();
        m_art.emplace(m_document.game());
        endResetModel();
    }

    int rowCount(const QModelIndex& parent) const override
    {
        return parent.isValid() ? 0 : m_document.levelCount();
    }
    Qt::DropActions supportedDropActions() const override { return Qt::MoveAction; }

    Qt::ItemFlags flags(const QModelIndex& index) const override
    {
        return index.isValid() ? QAbstractListModel::flags(index) | Qt::ItemIsEditable | Qt::ItemIsDragEnabled
                               : Qt::ItemIsDropEnabled;
    }

    QVariant data(const QModelIndex& index, int role) const override
    {
        if (index.row() >= m_document.levelCount())
            return {};
        const ProjectLevel& level = m_document.project().levels[index.row()];
        if (role == Qt::DisplayRole || role == Qt::EditRole)
            return (level.isExample && role == Qt::DisplayRole ? "★ " : "") + qt(level.name);
        if (role == Qt::ToolTipRole)
            return plainTip(qt(level.name + "\n" + toString(level.sketch.size())));
        if (role != Qt::DecorationRole)
            return {};
        return untintedIcon(thumbnail(level.sketch.level));
    }

    bool setData(const QModelIndex& index, const QVariant& value, int /*role*/) override
    {
        const QString name = value.toString().simplified();
        if (!name.isEmpty())
            m_document.rename(index.row(), name);
        return !name.isEmpty();
    }

private:
    /// Made only for rows that are in view, so that a long list stays quick.
    QPixmap thumbnail(const Level& level) const
    {
        const double density = m_view.devicePixelRatioF();
        const QString key =
            QString("%1 %2 %3").arg(qt(m_art->game().cacheName())).arg(fingerprint(level)).arg(density);
        QPixmap picture;
        if (QPixmapCache::find(key, &picture))
            return picture;
        picture = QPixmap(thumbnailSize * density);
        picture.fill(Qt::transparent);
        const QImage large = m_art->icon(level, picture.size() * 3);
        const QImage small = large.scaled(picture.size(), Qt::KeepAspectRatio, Qt::SmoothTransformation);
        QPainter(&picture).drawImage(picture.rect().center() - small.rect().center(), small);
        picture.setDevicePixelRatio(density);
        QPixmapCache::insert(key, picture);
        return picture;
    }

    Document& m_document;
    const QWidget& m_view;
    std::optional<TileArt> m_art;
};

LevelList::LevelList(Document& document) : m_document(document), m_model(new Model(document, this))
{
    setObjectName("levels");
    setAccessibleName("Levels");
    setProperty("role", "list");
    setUniformItemSizes(true);
    setIconSize(thumbnailSize);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setDragDropMode(InternalMove);
    setModel(m_model);
    m_model->reload();
    showCurrent();

    connect(&document, &Document::levelsChanged, this, [this] { m_model->reload(); });
    connect(&document, &Document::currentChanged, this, &LevelList::showCurrent);
    connect(selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& index) { m_document.setCurrentIndex(index.row()); });
}

bool LevelList::event(QEvent* event)
{
    // Here Delete removes the level. Elsewhere it clears tiles.
    const bool isKey = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
    if (!isKey || static_cast<QKeyEvent*>(event)->key() != Qt::Key_Delete || state() == EditingState)
        return QListView::event(event);
    event->accept();
    if (event->type() == QEvent::KeyPress)
        m_document.removeCurrent();
    return true;
}

void LevelList::dropEvent(QDropEvent* event)
{
    const QPoint point = event->position().toPoint();
    const QModelIndex target = indexAt(point);
    const int gap = target.isValid() ? target.row() + (point.y() > visualRect(target).center().y() ? 1 : 0)
                                     : m_document.levelCount();
    // The document moves the level, so the view is told that nothing was dropped.
    event->ignore();
    stopAutoScroll();
    setState(NoState);
    m_document.moveCurrent(gap > m_document.currentIndex() ? gap - 1 : gap);
}

void LevelList::showCurrent()
{
    setCurrentIndex(m_model->index(m_document.currentIndex()));
    viewport()->update();
}

} // namespace tilewright::ui
