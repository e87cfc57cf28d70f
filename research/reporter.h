#pragma once

#include <functional>
#include <string>

namespace tilewright::research {

/// One measurement, both as lines of a table and as lines of JSON.
struct Report
{
    std::string table;
    std::string json;
};

/// Where long work sends what it has to say. It may be called from any thread.
class Reporter
{
public:
    virtual ~Reporter() = default;

    virtual void result(const Report& report) = 0;
    virtual void message(const std::string& text) = 0;
    /// `describe` is called only when it is time for an update.
    virtual void progress(const std::function<std::string()>& describe) = 0;
};

} // namespace tilewright::research
