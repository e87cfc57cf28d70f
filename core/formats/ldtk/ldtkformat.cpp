#include "core/formats/ldtk/ldtkformat.h"

#include "core/text.h"

namespace tilewright::ldtk {
namespace {

class LdtkFormat : public ForeignFormat
{
public:
    std::string title() const override { return "LDtk project"; }
    std::vector<std::string> extensions() const override { return {".ldtk"}; }

    bool recognises(const Game& /*game*/, std::string_view text) const override
    {
        return trimmed(text).starts_with('{') && text.find("\"jsonVersion\"") != std::string_view::npos;
    }

    ForeignFile readForeign(const Game& game, std::string_view text,
                            const std::string& fileName) const override
    {
        return readProject(game, text, fileName);
    }

    std::string writeAll(const Game& game, std::span<const LevelEntry> entries) const override
    {
        return projectText(game, entries);
    }
};

} // namespace

const LevelFormat& format()
{
    static const LdtkFormat format;
    return format;
}

} // namespace tilewright::ldtk
