#include "games/puzzlescript/language/readers.h"

#include <fmt/format.h>

#include <algorithm>

namespace tilewright::puzzlescript {
namespace {

void readLayer(const std::vector<Word>& names, Compilation& compilation, int& rank)
{
    Program& program = compilation.program;
    const Reporter& reporter = compilation.reporter;
    reporter.refuseForkWord({names.front().text.substr(0, 2), "--", names.front().line, names.front().column},
                            "layer syntax");
    for (const Word& name : names) {
        const Meaning& meaning = compilation.vocabulary[name];
        if (meaning.kind == Meaning::Kind::Aggregate)
            reporter.fail(name, fmt::format("{} is an aggregate, so its parts need layers of their own",
                                            name.spelling));
        if (name.text == "background" &&
            std::ranges::count(names, name.text, &Word::text) < std::ssize(names))
            reporter.fail(name, "Background must have a layer to itself");
        for (const ObjectId member : meaning.members) {
            Object& object = program.objects[member];
            if (object.layer >= 0 && object.layer != program.layerCount)
                reporter.warn(name,
                              fmt::format("{} is in an earlier layer too. This one counts", object.name));
            object.layer = program.layerCount;
            object.rank = rank++;
        }
    }
    ++program.layerCount;
}

void checkAggregate(const Meaning& aggregate, const Compilation& compilation)
{
    std::map<int, const Object*> byLayer;
    for (const ObjectId member : aggregate.members) {
        const Object& object = compilation.program.objects[member];
        if (const auto [other, isNew] = byLayer.emplace(object.layer, &object); !isNew) {
            compilation.reporter.fail(aggregate.name,
                                      fmt::format("{} and {} share a layer, so no cell can hold both",
                                                  other->second->name, object.name));
        }
    }
}

const Meaning& required(const char* name, const Word& where, const Compilation& compilation)
{
    const Meaning* meaning = compilation.vocabulary.find(name);
    if (!meaning)
        compilation.reporter.fail(where, fmt::format("the objects or the legend must define \"{}\"", name));
    return *meaning;
}

} // namespace

void readLayers(const SectionText& section, Compilation& compilation)
{
    constexpr int mostLayers = 256;
    Program& program = compilation.program;
    const Reporter& reporter = compilation.reporter;
    int rank = 0;
    for (Line line : section.lines) {
        std::ranges::replace(line.code, ',', ' ');
        if (const std::vector<Word> names = line.words(); !names.empty())
            readLayer(names, compilation, rank);
        if (program.layerCount > mostLayers)
            reporter.fail({.line = line.number},
                          fmt::format("a game can have at most {} layers", mostLayers));
    }
    for (const Meaning& meaning : compilation.vocabulary.meanings()) {
        if (meaning.kind == Meaning::Kind::Object && program.layerOf(meaning.members.front()) < 0)
            reporter.fail(meaning.name, fmt::format("{} is in no collision layer", meaning.name.spelling));
        if (meaning.kind == Meaning::Kind::Aggregate)
            checkAggregate(meaning, compilation);
    }

    const Meaning& background = required("background", section.heading, compilation);
    if (background.kind == Meaning::Kind::Aggregate || compilation.spansLayers(background))
        reporter.fail(background.name,
                      "Background must be an object, or a property whose members share a layer");
    program.backgrounds = background.members;

    program.fullPlane = program.layerCount * movementCount;
    program.planeCount = program.fullPlane + 1;
    program.planesOf.resize(program.objects.size());
    program.player = compilation.filterOf(required("player", section.heading, compilation));
}

} // namespace tilewright::puzzlescript
