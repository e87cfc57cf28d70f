#include "games/puzzlescript/language/readers.h"

#include <fmt/format.h>

namespace tilewright::puzzlescript {

void readWinConditions(const SectionText& section, Compilation& compilation)
{
    const Reporter& reporter = compilation.reporter;
    for (const Line& line : section.lines) {
        const std::vector<Word> words = line.head().words();
        if (words.empty())
            continue;
        const std::string& quantifier = words[0].text;
        if (!isOneOf(quantifier, "all any no some") || words.size() == 1)
            reporter.fail(words[0],
                          R"(a win condition reads like "no Fruit", "some Love" or "all Target on Crate")");
        if (words.size() > 2 && words[2].text != "on")
            reporter.fail(words[2], fmt::format(R"(expected "on", but found "{}")", words[2].spelling));
        if (words.size() > 4)
            reporter.fail(words[4], "a win condition ends after its second name");

        using enum WinCondition::Kind;
        WinCondition condition{quantifier == "all"  ? All
                               : quantifier == "no" ? No
                                                    : Some,
                               compilation.filterOf(compilation.vocabulary[words[1]])};
        if (words.size() == 4)
            condition.on = compilation.filterOf(compilation.vocabulary[words[3]]);
        compilation.program.winConditions.push_back(std::move(condition));
    }
}

} // namespace tilewright::puzzlescript
