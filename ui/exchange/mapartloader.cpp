#include "ui/exchange/mapartloader.h"

#include "ui/art/mapart.h"
#include "ui/common/qttext.h"

namespace tilewright::ui {

MapArtLoader::MapArtLoader(Document& document) : m_document(document)
{
    connect(&document, &Document::currentChanged, this, &MapArtLoader::followDocument);
    connect(&m_background, &BackgroundTask::failed, this, [this](const QString& message) {
        emit reported("The map cannot be shown in its own art: " + message);
    });
}

void MapArtLoader::followDocument()
{
    const ProjectLevel& level = m_document.current();
    if (std::exchange(m_place, {&m_document.game(), level.map, level.idInMap}) == m_place)
        return;
    m_background.abandon();
    m_document.setMapArt(nullptr);
    if (level.map == nullptr)
        return;
    const Place whole{&m_document.game(), level.map, {}};
    m_background.start([this, place = m_place, whole, known = m_sheetsPlace == whole ? m_sheets : nullptr](
                           const BackgroundTask::Context& context) {
        const auto& [game, map, id] = place;
        auto sheets = std::make_shared<MapSheets>(known != nullptr ? *known : MapSheets{map->open(*game)});
        context.post([this, whole, sheets, art = std::make_shared<const MapArt>(*game, *sheets, id)] {
            m_sheetsPlace = whole;
            m_sheets = sheets;
            m_document.setMapArt(art);
            if (!art->missingImage().empty())
                emit reported("The map is shown in the game's art, since there is no picture of " +
                              qt(art->missingImage()));
        });
    });
}

} // namespace tilewright::ui
