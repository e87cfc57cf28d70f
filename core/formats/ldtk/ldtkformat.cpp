#include "core/formats/ldtk/ldtkformat.h"

#include "core/formats/ldtk/ldtkdocument.h"
#include "core/text.h"

namespace tilewright::ldtk {
namespace {

class LdtkFormat : public MapFormat
{
public:
    std::string title() const override { return "LDtk project"; }
    std::vector<std::string> extensions() const override { return {".ldtk"}; }

    bool recognises(const Game& /*game*/, std::string_view text) const override
    {
        return trimmed(text).starts_with('{') && text.find("\"jsonVersion\"") != std::string_view::npos;
    }

    std::string editor() const override { return "LDtk"; }

    std::unique_ptr<MapDocument> open(const Game& game, MapFiles files,
                                      const LayerUses& chosen) const override
    {
        return std::make_unique<LdtkDocument>(game, std::move(files), chosen);
    }

    std::string writeAll(const Game& game, std::span<const LevelEntry> entries) const override
    {
        return projectText(game, entries);
    }
};

} // namespace

ForeignFile readProject(const Game& game, std::string_view text, const std::string& fileName)
{
    return LdtkFormat().readForeign(game, text, fileName);
}

const LevelFormat& format()
{
    static const LdtkFormat format;
    return format;
}

} // namespace tilewright::ldtk
