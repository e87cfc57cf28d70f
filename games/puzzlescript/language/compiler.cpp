#include "games/puzzlescript/language/compiler.h"

#include "core/text.h"
#include "games/puzzlescript/language/readers.h"

#include <algorithm>

namespace tilewright::puzzlescript {

bool isOneOf(std::string_view word, std::string_view words)
{
    return std::ranges::count(split(words, ' '), word) > 0;
}

Program compile(std::string_view text, const std::string& file)
{
    Program program;
    const Reporter reporter(file, program.warnings);
    const Sections sections(text, reporter);
    Compilation compilation{program, reporter};
    readPrelude(sections[Section::Prelude], compilation);
    readObjects(sections[Section::Objects], compilation);
    readLegend(sections[Section::Legend], compilation);
    readSounds(sections[Section::Sounds], compilation);
    readLayers(sections[Section::Layers], compilation);
    readRules(sections[Section::Rules], compilation);
    readWinConditions(sections[Section::WinConditions], compilation);
    readLevels(sections[Section::Levels], compilation);
    return program;
}

Program withoutRule(Program program, int line)
{
    for (std::vector<Group>* list : {&program.groups, &program.lateGroups}) {
        for (Group& group : *list) {
            const auto gone = std::ranges::equal_range(group.rules, line, {}, &Rule::line);
            const auto firstGate = group.gates.begin() + (gone.begin() - group.rules.begin());
            group.gates.erase(firstGate, firstGate + std::ssize(gone));
            group.rules.erase(gone.begin(), gone.end());
        }
    }
    return program;
}

} // namespace tilewright::puzzlescript
