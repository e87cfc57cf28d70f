#include "python/native/bindings.h"

#include <QCoreApplication>
#include <QThread>

namespace tilewright::python {

nb::str textOf(std::string_view bytes)
{
    return nb::steal<nb::str>(
        PyUnicode_DecodeUTF8(std::to_address(bytes.begin()), std::ssize(bytes), "replace"));
}

nb::bytes bytesOf(std::string_view bytes)
{
    return nb::bytes(std::to_address(bytes.begin()), bytes.size());
}

namespace {

void translate(const std::exception_ptr& thrown, void* type)
{
    try {
        std::rethrow_exception(thrown);
    } catch (const InputError& error) {
        PyErr_SetObject(static_cast<PyObject*>(type), textOf(error.what()).ptr());
    }
}

void bindErrors(nb::module_& module)
{
    PyObject* type = PyErr_NewExceptionWithDoc(
        "tilewright.InputError",
        "Something that was given is wrong. The message names the place and the cause.", PyExc_ValueError,
        nullptr);
    module.attr("InputError") = nb::handle(type);
    nb::register_exception_translator(translate, type);
}

void bindAll(nb::module_& module)
{
    // Qt takes the first thread that it meets for the main one, and ours come and go.
    QThread::currentThread();
    // Games and engines may be kept in any module's globals, which Python need not free.
    nb::set_leak_warnings(false);
    bindErrors(module);
    module.attr("version") = std::string(version());
    module.def("use_installation", &useInstallation);
    module.def("use_only_plugins_in", [](const std::string& folder) {
        QCoreApplication::setLibraryPaths({QString::fromStdString(folder)});
    });
    nb::class_<Run>(module, "Run")
        .def("__init__", [](Run* run, int threads) { new (run) Run{threads}; })
        .def("stop", [](Run& run) { run.source.request_stop(); });
    bindGames(module);
    bindGeneration(module);
    bindEvaluation(module);
}

} // namespace
} // namespace tilewright::python

NB_MODULE(_native, module)
{
    tilewright::python::bindAll(module);
}
