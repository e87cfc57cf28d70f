#pragma once

#include "ui/document/document.h"

#include <QToolButton>

namespace tilewright::ui {

/// The tiles that suggestions must go without, and the tiles and rules that they must need.
struct Restrictions
{
    TileMask forbidden = 0;
    TileMask needed = 0;
    std::vector<int> neededRules;

    friend bool operator==(const Restrictions&, const Restrictions&) = default;
};

/// Two menus in which the designer ticks those.
class TileWishes : public QWidget
{
    Q_OBJECT

public:
    explicit TileWishes(Document& document);

    Restrictions restrictions() const;

signals:
    void changed();

private:
    void listTiles();
    void showCounts();

    Document& m_document;
    QToolButton* m_forbid;
    QToolButton* m_need;
};

} // namespace tilewright::ui
