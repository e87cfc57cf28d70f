#include "ui/design/tilepalette.h"

#include "ui/art/tileart.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QButtonGroup>
#include <QGridLayout>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

namespace tilewright::ui {
namespace {

/// Tells a tile from an earlier one that looks the same.
QImage withCharacter(QImage picture, const QString& character)
{
    QPainter painter(&picture);
    const QRect corner(0, 0, picture.width() * 3 / 5, picture.height() * 3 / 5);
    painter.fillRect(corner, QColor(0x1f2530));
    QFont font;
    font.setBold(true);
    font.setPixelSize(corner.height() - 1);
    painter.setFont(font);
    painter.setPen(Qt::white);
    painter.drawText(corner, Qt::AlignCenter, character);
    painter.end();
    return picture;
}

} // namespace

TilePalette::TilePalette(Editor& editor)
    : m_editor(editor)
    , m_buttons(new QButtonGroup(this))
    , m_grid(new QGridLayout)
    , m_name(makeLabel({}, "muted"))
{
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(makeRow({makeLabel("Tiles", "heading"), nullptr, m_name}));
    layout->addLayout(m_grid);

    connect(m_buttons, &QButtonGroup::idClicked, this,
            [this](int tile) { m_editor.chooseTile(static_cast<Tile>(tile)); });
    connect(&editor, &Editor::changed, this, &TilePalette::showChoice);
    connect(&editor.document(), &Document::projectReplaced, this, &TilePalette::listTiles);
    connect(&editor.document(), &Document::mapArtChanged, this, &TilePalette::listTiles);
    listTiles();
}

void TilePalette::listTiles()
{
    qDeleteAll(m_buttons->buttons());
    const Game& game = m_editor.document().game();
    TileArt art(game);
    art.useMapArt(m_editor.document().shownMapArt());
    const bool many = game.tileCount() > 12;
    const int columns = many ? 7 : 4;
    const int iconSide = many ? 22 : 38;
    m_grid->setSpacing(many ? 0 : 2);
    QList<QImage> looks;
    for (Tile tile = 0; tile < game.tileCount(); ++tile) {
        const TileInfo& info = game.info().tiles[tile];
        const bool hasTwin = looks.contains(art.tile(tile, iconSide));
        looks << art.tile(tile, iconSide);
        QIcon picture;
        for (const int density : {1, 2, 3}) {
            const QImage& plain = art.tile(tile, density * iconSide);
            picture.addPixmap(QPixmap::fromImage(hasTwin ? withCharacter(plain, qt(info.text())) : plain));
        }
        auto* button = new QToolButton;
        button->setObjectName("tile" + QString::number(tile));
        button->setProperty("role", "tile");
        if (many)
            button->setFixedSize(iconSide + 7, iconSide + 7);
        button->setAccessibleName(qt(info.name));
        button->setToolTip(plainTip(qt(info.name) + (tile < 9 ? QString(" (%1)").arg(tile + 1) : "") +
                                    "\nIn text: " + qt(info.text())));
        button->setIcon(picture);
        button->setIconSize({iconSide, iconSide});
        button->setCheckable(true);
        m_buttons->addButton(button, tile);
        m_grid->addWidget(button, tile / columns, tile % columns);
    }
    showChoice();
}

void TilePalette::showChoice()
{
    if (QAbstractButton* button = m_buttons->button(m_editor.tile())) {
        button->setChecked(true);
        m_name->setText(button->accessibleName());
    }
}

} // namespace tilewright::ui
