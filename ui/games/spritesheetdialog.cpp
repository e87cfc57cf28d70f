#include "ui/games/spritesheetdialog.h"

#include "ui/art/tileart.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QListWidget>
#include <QSpinBox>
#include <QTableView>

namespace tilewright::ui {
namespace {

constexpr int sliceSide = 40;

} // namespace

/// A slice is cut only when it is shown, since a sheet can have many thousands.
class SheetSlices : public QAbstractTableModel
{
public:
    SheetSlices(QImage sheet, QObject* parent) : QAbstractTableModel(parent), m_sheet(std::move(sheet)) {}

    void cut(QSize size, int margin, int spacing)
    {
        beginResetModel();
        m_first = {QPoint(margin, margin), size};
        m_step = size + QSize(spacing, spacing);
        endResetModel();
    }

    QRect partAt(const QModelIndex& index) const
    {
        return m_first.translated(index.column() * m_step.width(), index.row() * m_step.height());
    }

    int rowCount(const QModelIndex& /*parent*/) const override
    {
        return std::max(0, m_sheet.height() - 1 - m_first.bottom() + m_step.height()) / m_step.height();
    }

    int columnCount(const QModelIndex& /*parent*/) const override
    {
        return std::max(0, m_sheet.width() - 1 - m_first.right() + m_step.width()) / m_step.width();
    }

    QVariant data(const QModelIndex& index, int role) const override
    {
        if (role != Qt::DecorationRole)
            return {};
        return untintedIcon(QPixmap::fromImage(
            m_sheet.copy(partAt(index)).scaled(sliceSide, sliceSide, Qt::KeepAspectRatio)));
    }

private:
    QImage m_sheet;
    QRect m_first{0, 0, 1, 1};
    QSize m_step{1, 1};
};

SpriteSheetDialog::SpriteSheetDialog(const Game& game, const QImage& sheet, QWidget* parent)
    : QDialog(parent)
    , m_tiles(new QListWidget)
    , m_grid(new QTableView)
    , m_slices(new SheetSlices(sheet, this))
    , m_width(withTip(makeSpinBox("sliceWidth", 1, sheet.width(), 16), "The width of one picture, in pixels"))
    , m_height(
          withTip(makeSpinBox("sliceHeight", 1, sheet.height(), 16), "The height of one picture, in pixels"))
    , m_margin(withTip(makeSpinBox("sliceMargin", 0, 256, 0), "The pixels before the first picture"))
    , m_spacing(withTip(makeSpinBox("sliceSpacing", 0, 256, 0), "The pixels between two pictures"))
{
    setWindowTitle("Pictures from a Sprite Sheet");
    resizeWithinScreen(*this, 820, 500);
    const TileArt art(game);
    for (Tile tile = 0; tile < game.tileCount(); ++tile)
        m_tiles->addItem(new QListWidgetItem(untintedIcon(QPixmap::fromImage(art.tile(tile, sliceSide))),
                                             qt(game.info().tiles[tile].name)));
    m_tiles->setObjectName("sheetTiles");
    m_tiles->setIconSize({sliceSide, sliceSide});
    m_tiles->setFixedWidth(200);
    m_tiles->setCurrentRow(0);
    m_grid->setObjectName("sheetSlices");
    m_grid->setModel(m_slices);
    m_grid->setIconSize({sliceSide, sliceSide});
    m_grid->setSelectionMode(QAbstractItemView::SingleSelection);
    m_grid->setTabKeyNavigation(false);
    for (QHeaderView* header : {m_grid->horizontalHeader(), m_grid->verticalHeader()}) {
        header->hide();
        header->setDefaultSectionSize(sliceSide + 8);
    }
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(makeRow({makeLabel("Each picture is"), m_width, makeLabel("×"), m_height,
                               makeLabel("Margin"), m_margin, makeLabel("Spacing"), m_spacing, nullptr}));
    layout->addLayout(makeRow({m_tiles, m_grid}), 1);
    layout->addWidget(
        makeLabel("Click a picture to give it to the chosen tile. The next tile is then chosen.", "muted"));
    layout->addWidget(makeDialogButtons(this, "Use These Pictures"));

    for (const QSpinBox* box : {m_width, m_height, m_margin, m_spacing})
        connect(box, &QSpinBox::valueChanged, this, &SpriteSheetDialog::slice);
    connect(m_grid, &QTableView::clicked, this, &SpriteSheetDialog::give);
    slice();
}

void SpriteSheetDialog::keyPressEvent(QKeyEvent* event)
{
    if (m_grid->hasFocus() && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter))
        give(m_grid->currentIndex());
    else
        QDialog::keyPressEvent(event);
}

void SpriteSheetDialog::slice()
{
    m_slices->cut({m_width->value(), m_height->value()}, m_margin->value(), m_spacing->value());
}

void SpriteSheetDialog::give(const QModelIndex& slice)
{
    if (!slice.isValid())
        return;
    const int tile = m_tiles->currentRow();
    m_pictures[static_cast<Tile>(tile)] = m_slices->partAt(slice);
    m_tiles->currentItem()->setIcon(slice.data(Qt::DecorationRole).value<QIcon>());
    m_tiles->setCurrentRow(std::min(tile + 1, m_tiles->count() - 1));
}

} // namespace tilewright::ui
