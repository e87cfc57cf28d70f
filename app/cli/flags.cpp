#include "app/cli/flags.h"

#include "app/cli/console.h"
#include "core/text.h"

namespace tilewright::cli {

const Game& CommonFlags::game() const
{
    if (gameName.empty())
        throw InputError("--game is required; see --help");
    const Game& opened = openGame(gameName, {rules, allowChecker()});
    static std::once_flag warned;
    std::call_once(warned, [&opened] {
        for (const std::string& warning : opened.info().warnings)
            printMessage("warning: " + warning);
    });
    return opened;
}

std::optional<std::uint64_t> CommonFlags::seed() const
{
    const auto number = parseNumber<std::uint64_t>(seedText);
    if (!number && !seedText.empty())
        throw InputError("seed \"{}\": expected a whole number from 0 to 2^64 - 1", seedText);
    return number;
}

std::optional<OutsideProgram::Duration> CommonFlags::allowChecker() const
{
    if (trustsChecker)
        return OutsideProgram::Duration::UntilChanged;
    return allowsChecker ? std::optional(OutsideProgram::Duration::ThisRun) : std::nullopt;
}

TrainingTask CommonFlags::seeded(TrainingTask task) const
{
    if (const auto number = seed())
        task.overrides.push_back(fmt::format("seed={}", *number));
    return task;
}

void printWarning(const std::string& text)
{
    printMessage("tilewright: warning: " + text);
}

std::optional<Size> sizeFromFlag(const std::string& text)
{
    const auto size = parseSize(text);
    if (!size && !text.empty())
        throw InputError("size \"{}\": expected WIDTHxHEIGHT with sides of 1 or more, such as 7x7", text);
    return size;
}

} // namespace tilewright::cli
