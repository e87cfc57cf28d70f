#include "core/text.h"
#include "games/puzzlescript/language/colours.h"
#include "games/puzzlescript/language/readers.h"

#include <fmt/format.h>

namespace tilewright::puzzlescript {
namespace {

constexpr std::string_view switches =
    "debug noaction norepeat_action norestart noundo require_player_movement "
    "run_rules_on_level_start scanline throttle_movement verbose_logging";
constexpr std::string_view valuedSettings =
    "again_interval author background_color color_palette flickscreen "
    "homepage key_repeat_interval realtime_interval text_color title "
    "youtube zoomscreen";

} // namespace

void readPrelude(const SectionText& section, Compilation& compilation)
{
    const Reporter& reporter = compilation.reporter;
    std::map<std::string, Word> given;
    for (const Line& line : section.lines) {
        const std::vector<Word> words = line.head().words();
        if (words.empty())
            continue;
        const Word& name = words.front();
        reporter.refuseForkWord(name, "setting");
        if (!isOneOf(name.text, switches) && !isOneOf(name.text, valuedSettings))
            reporter.fail(name, fmt::format("\"{}\" is no setting of the prelude", name.spelling));
        if (isOneOf(name.text, valuedSettings) && words.size() == 1)
            reporter.fail(name, fmt::format("{} needs a value", name.text));
        if (isOneOf(name.text, switches) && words.size() > 1)
            reporter.warn(words[1], fmt::format("{} takes no value, so this is ignored", name.text));
        const std::string value = line.head().after(name);
        given[name.text] = {folded(value), value, line.number, words[words.size() > 1 ? 1 : 0].column};
    }

    Prelude& prelude = compilation.program.prelude;
    if (const auto chosen = given.find("color_palette"); chosen != given.end()) {
        const auto palette = paletteNamed(chosen->second.text);
        if (!palette)
            reporter.fail(chosen->second, fmt::format("there is no palette \"{}\"", chosen->second.spelling));
        prelude.palette = *palette;
    }
    for (const auto& [name, value] : given) {
        const auto colour = colourOf(value.text, prelude.palette);
        if (name.ends_with("_color") && !colour)
            reporter.fail(value, fmt::format("\"{}\" is no colour, such as pink or #1412fa", value.spelling));
        if (name == "background_color" && !colour->empty())
            prelude.backgroundColour = *colour;
        if (name == "realtime_interval") {
            constexpr double usualSeconds = 0.15;
            prelude.realtimeSeconds = parseNumber<double>(value.text).value_or(usualSeconds);
        }
    }
    prelude.runsRulesOnStart = given.contains("run_rules_on_level_start");
    prelude.requiresPlayerMovement = given.contains("require_player_movement");
    prelude.hasAction = !given.contains("noaction");
    prelude.hasUndo = !given.contains("noundo");
    prelude.hasRestart = !given.contains("norestart");
    prelude.title = given["title"].spelling;
    prelude.author = given["author"].spelling;
}

} // namespace tilewright::puzzlescript
