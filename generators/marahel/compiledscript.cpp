#include "generators/marahel/compiledscript.h"

#include "generators/marahel/language/regions.h"
#include "generators/marahel/language/runner.h"
#include "generators/marahel/scriptgenerator.h"

namespace tilewright::marahel {

std::vector<std::string> CompiledScript::entities() const
{
    return m_program.entityNames();
}

std::vector<Script::Span> CompiledScript::steps() const
{
    std::vector<Span> spans(m_program.explorers.size());
    std::ranges::transform(m_program.explorers, spans.begin(),
                           [](const Explorer& each) { return Span{each.offset, each.length}; });
    return spans;
}

Grid<int> CompiledScript::run(std::optional<Size> size, Random& random, std::stop_token stop) const
{
    if (size && size->longestSide() > longestMapSide)
        throw InputError("size {} is too large for a script: the limit is {} on each side", toString(*size),
                         longestMapSide);
    Map map(size ? *size : drawSize(m_program.size, random), Undefined);
    Runner().run(m_program, map, random, {.stop = std::move(stop)});
    Grid<int> indices(map.size());
    for (int i = 0; i < map.area(); ++i)
        indices[i] = std::max(-1, map[i] - FirstEntity);
    return indices;
}

std::vector<std::string> CompiledScript::entitiesWithoutTile(const Game& game) const
{
    std::vector<std::string> names = entities();
    std::erase_if(names, [&](const std::string& name) {
        return !tilesNamed(game, name).empty() ||
               std::ranges::count(m_program.tiles, name, &JsonValue::key) > 0;
    });
    return names;
}

std::unique_ptr<Generator> CompiledScript::generatorFor(const Game& game,
                                                        const std::vector<std::string>& tiles) const
{
    return std::make_unique<ScriptGenerator>(game, m_program, tiles);
}

} // namespace tilewright::marahel
