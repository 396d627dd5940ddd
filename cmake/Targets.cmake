# Only other libraries' headers are precompiled: one of ours would tie the result to a checkout's path,
# and ccache could not share it.
set(stanok_common_headers
    <algorithm> <array> <atomic> <chrono> <cmath> <filesystem> <functional> <map> <memory> <optional> <set> <span>
    <string> <unordered_map> <variant> <vector>
    <fmt/core.h> <glm/common.hpp> <glm/geometric.hpp> <glm/vec2.hpp> <glm/vec3.hpp>)
set(stanok_window_headers
    <wx/bmpbndl.h> <wx/button.h> <wx/choice.h> <wx/dcclient.h> <wx/dialog.h> <wx/graphics.h> <wx/image.h>
    <wx/panel.h> <wx/scrolwin.h> <wx/sizer.h> <wx/stattext.h> <wx/textctrl.h> <wx/timer.h>)

# stanok_library(NAME [OBJECT] [PUBLIC libraries...] [PRIVATE libraries...])
# Makes stanok_NAME from every source below the current folder except main.cpp.
function(stanok_library name)
    cmake_parse_arguments(arg "OBJECT" "" "PUBLIC;PRIVATE" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
    if(NOT WIN32)
        list(FILTER sources EXCLUDE REGEX "_windows\\.cpp$")
    else()
        list(FILTER sources EXCLUDE REGEX "_(posix|linux)\\.cpp$")
    endif()
    if(arg_OBJECT)  # keeps files that only register themselves, which an archive would drop
        add_library(stanok_${name} OBJECT ${sources})
    else()
        add_library(stanok_${name} STATIC ${sources})
    endif()
    target_include_directories(stanok_${name} PUBLIC ${PROJECT_SOURCE_DIR})
    target_link_libraries(stanok_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
    target_precompile_headers(stanok_${name} PRIVATE ${stanok_common_headers})
endfunction()
