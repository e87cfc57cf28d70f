#include "core/formats/tiled/tiledformat.h"

#include "core/formats/tiled/tileddocument.h"
#include "core/text.h"

namespace tilewright::tiled {
namespace {

class TiledFormat : public MapFormat
{
public:
    explicit TiledFormat(Dialect dialect) : m_dialect(dialect) {}

    std::string title() const override { return m_dialect == Dialect::Xml ? "Tiled map" : "Tiled JSON map"; }
    std::vector<std::string> extensions() const override
    {
        return {m_dialect == Dialect::Xml ? ".tmx" : ".tmj"};
    }

    bool recognises(const Game& /*game*/, std::string_view text) const override
    {
        const auto has = [text](std::string_view part) { return text.find(part) != std::string_view::npos; };
        return m_dialect == Dialect::Xml
                   ? trimmed(text).starts_with('<') && has("<map ") && has("</map>")
                   : trimmed(text).starts_with('{') && has("\"tilewidth\"") && has("\"layers\"");
    }

    std::string editor() const override { return "Tiled"; }

    std::unique_ptr<MapDocument> open(const Game& game, MapFiles files,
                                      const LayerUses& chosen) const override
    {
        return std::make_unique<TiledDocument>(game, std::move(files), chosen);
    }

    std::string writeAll(const Game& game, std::span<const LevelEntry> entries) const override
    {
        return mapText(game, entries, m_dialect, {});
    }

private:
    Dialect m_dialect;
};

} // namespace

std::vector<std::string> encodingNames()
{
    return {"csv", "base64", "zlib", "gzip", "zstd", "xml"};
}

const LevelFormat& format(Dialect dialect)
{
    static const TiledFormat xml(Dialect::Xml);
    static const TiledFormat json(Dialect::Json);
    return dialect == Dialect::Xml ? xml : json;
}

ForeignFile readMap(const Game& game, std::string_view text, const std::string& fileName)
{
    return TiledFormat(Dialect::Xml).readForeign(game, text, fileName);
}

std::optional<Dialect> dialectOf(const LevelFormat& other)
{
    for (const Dialect dialect : {Dialect::Xml, Dialect::Json}) {
        if (&other == &format(dialect))
            return dialect;
    }
    return std::nullopt;
}

} // namespace tilewright::tiled
