#pragma once

#include "core/formats/ldtk/ldtksource.h"

namespace tilewright::ldtk {

class LdtkDocument : public MapDocument
{
public:
    LdtkDocument(const Game& game, MapFiles files, const LayerUses& chosen) : m_source(std::move(files))
    {
        setFile(readLevels(game, m_source, chosen));
    }

    MapPicture picture(int level, const MapChanges& edit) const override;
    std::map<std::string, std::string> edited(const std::map<int, MapChanges>& edits,
                                              std::vector<std::string>& notices) const override;
    std::map<std::filesystem::path, std::string> filesAt(const std::filesystem::path& path,
                                                         std::vector<std::string>& notices) const override;

private:
    LdtkSource m_source;
};

} // namespace tilewright::ldtk
