#include "core/formats/projectmaps.h"

#include "core/formats/maps/mapsource.h"
#include "core/io/compression.h"
#include "core/io/files.h"
#include "core/platform/paths.h"

#include <QByteArray>

namespace tilewright {
namespace {

constexpr size_t mostBytesOfMaps = size_t{1} << 30;

std::filesystem::path folderOf(const std::filesystem::path& project)
{
    return platform::fullPath(project).parent_path();
}

std::string bytesIn(const Settings& file, size_t& total)
{
    file.allowOnly({"name", "size", "zlib"});
    const auto size = static_cast<size_t>(file["size"].integer(0, largestTextFile));
    total += size;
    if (total > mostBytesOfMaps)
        file.fail(
            fmt::format("the project's maps are larger than the limit of {} MB", mostBytesOfMaps >> 20));
    auto bytes =
        decompressed(QByteArray::fromBase64(QByteArray::fromStdString(file["zlib"].text())).toStdString(),
                     Compression::Zlib, size);
    if (!bytes)
        file["zlib"].fail("this copy of the map's file is damaged");
    return *std::move(bytes);
}

} // namespace

ProjectMaps::ProjectMaps(const Project& project)
{
    for (const ProjectLevel& level : project.levels) {
        if (level.map != nullptr && m_numbers.try_emplace(level.map.get(), m_maps.size() + 1).second)
            m_maps.push_back(level.map);
    }
}

ProjectMaps::ProjectMaps(const Settings& root, const std::filesystem::path& path)
{
    size_t total = 0;
    for (const Settings& item : root.itemsAt("maps")) {
        item.allowOnly({"file", "encoding", "layers", "tiles", "copies"});
        MapSource source;
        for (const Settings& layer : item.itemsAt("layers"))
            source.layers[layer["name"].text()] = static_cast<LayerUse>(layer["use"].choice(layerUseNames()));
        for (const Settings& tile : item.itemsAt("tiles"))
            source.symbols[tile["from"].text()] = tile["to"].text();
        MapFiles::Contents contents;
        for (const Settings& file : item["copies"].items())
            contents[file["name"].text()] = bytesIn(file, total);
        source.files = std::make_shared<const MapFiles>(
            MapFiles::stored(platform::normalPath(folderOf(path) / item["file"].text()), std::move(contents),
                             item.textAt("encoding")));
        m_maps.push_back(std::make_shared<const MapSource>(std::move(source)));
    }
}

std::string ProjectMaps::text(const std::filesystem::path& path) const
{
    std::string text = empty() ? "" : "maps:\n";
    for (const auto& map : m_maps) {
        const MapFiles& files = *map->files;
        text += fmt::format(
            "  - file: {}\n",
            quotedForYaml((path.empty() ? files.pathOf() : files.pathOf().lexically_proximate(folderOf(path)))
                              .generic_string()));
        if (!files.encoding().empty())
            text += fmt::format("    encoding: {}\n", quotedForYaml(files.encoding()));
        text += map->layers.empty() ? "" : "    layers:\n";
        for (const auto& [name, use] : map->layers)
            text += fmt::format("      - {{name: {}, use: {}}}\n", quotedForYaml(name),
                                layerUseNames()[static_cast<size_t>(use)]);
        text += map->symbols.empty() ? "" : "    tiles:\n";
        for (const auto& [key, symbol] : map->symbols)
            text += fmt::format("      - {{from: {}, to: {}}}\n", quotedForYaml(key), quotedForYaml(symbol));
        text += "    copies:\n";
        for (const auto& [name, bytes] : files.contents())
            text += fmt::format(
                "      - {{name: {}, size: {}, zlib: \"{}\"}}\n", quotedForYaml(name), bytes.size(),
                QByteArray::fromStdString(compressed(bytes, Compression::Zlib)).toBase64().toStdString());
    }
    return text;
}

std::string ProjectMaps::linkText(const ProjectLevel& level) const
{
    return level.map == nullptr ? ""
                                : fmt::format("    map: {{number: {}, level: {}}}\n",
                                              m_numbers.at(level.map.get()), quotedForYaml(level.idInMap));
}

void ProjectMaps::readLink(const Settings& link, ProjectLevel& level) const
{
    link.allowOnly({"number", "level"});
    if (empty())
        link.fail("the project has no maps");
    level.map = m_maps[link["number"].integer(1, static_cast<int>(m_maps.size())) - 1];
    level.idInMap = link["level"].text();
}

} // namespace tilewright
