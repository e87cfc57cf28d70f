#pragma once

#include "core/io/lineprocess.h"
#include "games/defined/definition.h"

#include <mutex>

namespace tilewright::defined {

/// Asks a game's own program about levels. Each thread that asks at the same time gets a process of its own.
class Checker
{
public:
    explicit Checker(const Definition& definition) : m_definition(definition) {}

    /// The last word on a level that the file's rules have passed. A crash, a time-out or a bad reply makes
    /// it unknown. Throws InputError after several of those in a row, or if the program may not or cannot
    /// start.
    Analysis ask(const std::vector<std::string>& rows, Analysis passed, const Budget& budget,
                 const std::stop_token& stop);

private:
    std::unique_ptr<LineProcess> takeProcess();
    Analysis failed(const std::string& cause);

    const Definition& m_definition;
    std::mutex m_mutex;
    std::vector<std::unique_ptr<LineProcess>> m_idle;
    int m_failuresInARow = 0;
};

/// What a line of the checker makes of a level that the file's rules have passed. Throws InputError.
Analysis readReply(const Definition& definition, std::string_view line, Size size, Analysis passed);

} // namespace tilewright::defined
