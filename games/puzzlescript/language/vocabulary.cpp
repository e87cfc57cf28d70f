#include "games/puzzlescript/language/vocabulary.h"

#include "core/characters.h"
#include "core/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace tilewright::puzzlescript {

const Meaning& Vocabulary::define(Meaning meaning)
{
    const Meaning& defined = m_meanings.emplace_back(std::move(meaning));
    addSynonym(defined.name, defined);
    return defined;
}

void Vocabulary::addSynonym(const Word& name, const Meaning& meaning)
{
    if (!m_byName.emplace(name.text, &meaning).second) {
        m_reporter.fail(name,
                        fmt::format("the name \"{}\" is already defined on line {}. Case is ignored",
                                    name.spelling, std::ranges::find(m_names, name.text, &Word::text)->line));
    }
    m_names.push_back(name);
}

const Meaning* Vocabulary::find(const std::string& name) const
{
    const auto found = m_byName.find(name);
    return found == m_byName.end() ? nullptr : found->second;
}

const Meaning& Vocabulary::operator[](const Word& name) const
{
    if (const Meaning* meaning = find(name.text))
        return *meaning;
    std::vector<std::string> known;
    for (const Word& each : m_names) {
        if (characterCount(each.text) > 1)
            known.push_back(each.text);
    }
    const std::string message = unknownName("name", name.text, known);
    // A game has too many names to list.
    m_reporter.fail(name, message.substr(0, message.find("; choose from")));
}

Plane Compilation::planeOf(std::vector<ObjectId> objects)
{
    std::ranges::sort(objects);
    objects.erase(std::ranges::unique(objects).begin(), objects.end());
    const auto [entry, isNew] = planes.emplace(objects, program.planeCount);
    if (isNew) {
        for (const ObjectId object : objects)
            program.planesOf[object].push_back(program.planeCount);
        ++program.planeCount;
    }
    return entry->second;
}

std::vector<Plane> Compilation::planesOf(const std::vector<ObjectId>& objects)
{
    std::map<int, std::vector<ObjectId>> byLayer;
    for (const ObjectId object : objects)
        byLayer[program.layerOf(object)].push_back(object);
    std::vector<Plane> found;
    found.reserve(byLayer.size());
    for (auto& [layer, members] : byLayer)
        found.push_back(planeOf(std::move(members)));
    return found;
}

CellFilter Compilation::filterOf(const Meaning& meaning)
{
    return {planesOf(meaning.members), meaning.kind == Meaning::Kind::Aggregate, meaning.members,
            meaning.name.spelling};
}

bool Compilation::spansLayers(const Meaning& meaning) const
{
    return std::ranges::any_of(meaning.members, [&](ObjectId member) {
        return program.layerOf(member) != program.layerOf(meaning.members.front());
    });
}

} // namespace tilewright::puzzlescript
