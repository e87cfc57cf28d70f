#pragma once

#include "ui/common/backgroundtask.h"
#include "ui/document/document.h"

namespace tilewright::ui {

struct MapSheets;

/// Gives the document the art of the map that its current level came from.
class MapArtLoader : public QObject
{
    Q_OBJECT

public:
    explicit MapArtLoader(Document& document);

signals:
    void reported(const QString& message);

private:
    /// A level of a map, for a game.
    using Place = std::tuple<const Game*, std::shared_ptr<const MapSource>, std::string>;

    void followDocument();

    Document& m_document;
    Place m_place;
    /// Of the last map, whose other levels need not read it again.
    Place m_sheetsPlace;
    std::shared_ptr<const MapSheets> m_sheets;
    BackgroundTask m_background{1};
};

} // namespace tilewright::ui
