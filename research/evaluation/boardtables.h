#pragma once

#include "research/evaluation/boardtests.h"

namespace tilewright::boards {

/// A figure of the GAN paper's tests, and how it is read from what they counted.
struct Column
{
    std::string key;
    std::string heading;
    int decimals = 0;
    std::function<std::optional<double>(const BoardFigures&)> value;
};

struct Table
{
    std::string title;
    std::vector<Column> columns;
};

std::string channelName(int channel);
std::vector<Table> testTables();

} // namespace tilewright::boards
