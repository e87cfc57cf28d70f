#include "ui/suggestions/tilewishes.h"

#include "core/pipeline/restrictions.h"
#include "ui/art/tileart.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QBoxLayout>
#include <QMenu>

namespace tilewright::ui {
namespace {

QToolButton* makeMenuButton(const char* name, const QString& help)
{
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setToolTip(help);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setMenu(new QMenu(button));
    button->setStyleSheet("QToolButton::menu-indicator { image: none; }");
    return button;
}

/// A tile's number, or a rule's line with a minus.
std::vector<int> tickedIn(const QToolButton& button)
{
    std::vector<int> ticked;
    for (const QAction* action : button.menu()->actions()) {
        if (action->isChecked())
            ticked.push_back(action->data().toInt());
    }
    return ticked;
}

} // namespace

TileWishes::TileWishes(Document& document)
    : m_document(document)
    , m_forbid(makeMenuButton("forbid", "Tiles that no suggestion may have"))
    , m_need(makeMenuButton("needs", "Tiles and rules without which a suggestion must be impossible to win"))
{
    setLayout(makeRow({m_forbid, m_need}));
    layout()->setContentsMargins({});
    layout()->setSpacing(0);
    for (const QToolButton* button : {m_forbid, m_need}) {
        connect(button->menu(), &QMenu::triggered, this, [this] {
            showCounts();
            emit changed();
        });
    }
    connect(&document, &Document::projectReplaced, this, &TileWishes::listTiles);
    listTiles();
}

Restrictions TileWishes::restrictions() const
{
    Restrictions wishes;
    for (const int tile : tickedIn(*m_forbid))
        wishes.forbidden |= maskOf(static_cast<Tile>(tile));
    for (const int need : tickedIn(*m_need)) {
        if (need < 0)
            wishes.neededRules.push_back(-need);
        else
            wishes.needed |= maskOf(static_cast<Tile>(need));
    }
    return wishes;
}

void TileWishes::listTiles()
{
    constexpr int iconSide = 32;
    constexpr int longestRule = 60;
    const Game& game = m_document.game();
    const TileArt art(game);
    const auto add = [](QToolButton* button, const QIcon& picture, QString text, int number) {
        QAction* action = button->menu()->addAction(picture, text.replace('&', "&&"));
        action->setCheckable(true);
        action->setData(number);
    };
    for (const auto& [button, tiles] :
         {std::pair(m_forbid, maskOfAll(game.tileCount())), {m_need, game.needableTiles()}}) {
        button->menu()->clear();
        for (const Tile tile : tilesIn(game, tiles))
            add(button, QPixmap::fromImage(art.tile(tile, iconSide)), qt(game.info().tiles[tile].name), tile);
    }
    for (const auto& [line, rule] : game.info().ruleLines)
        add(m_need, {}, QString("Line %1: ").arg(line) + qt(rule).simplified().left(longestRule), -line);
    m_need->setVisible(!m_need->menu()->isEmpty());
    showCounts();
}

void TileWishes::showCounts()
{
    for (const auto& [button, title] : {std::pair(m_forbid, "Forbid"), {m_need, "Need"}}) {
        const size_t count = tickedIn(*button).size();
        button->setText(QString(title) + (count == 0 ? "" : QString(" (%1)").arg(count)) + " ▾");
    }
}

} // namespace tilewright::ui
