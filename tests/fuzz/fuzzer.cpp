#include "tests/fuzz/parsers.h"

#include <QByteArray>

/// libFuzzer's entry point. TILEWRIGHT_PARSER names the parser.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size)
{
    static const std::string parser = qgetenv("TILEWRIGHT_PARSER").toStdString();
    tilewright::tests::feedParser(parser, {data, size});
    return 0;
}
