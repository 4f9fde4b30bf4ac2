# Adds the target cxxq-check, which checks every C++ file of the project with cxxq.
#
#   include(Cxxq)    or    find_package(Cxxq)
#
# CXXQ_EXECUTABLE  the program; by default the one installed with this file, else the one on the PATH
# CXXQ_OPTIONS     a list of further options for `cxxq check`
#
# The target always runs, and cxxq's cache keeps that cheap. If sources include generated headers, make them first:
#
#   add_dependencies(cxxq-check my-generated-headers)

include_guard(GLOBAL)
if(CMAKE_VERSION VERSION_LESS 3.20)
  message(FATAL_ERROR "The cxxq module needs CMake 3.20 or later")
endif()

find_program(CXXQ_EXECUTABLE cxxq HINTS "${CMAKE_CURRENT_LIST_DIR}/../../../bin" DOC "The cxxq program")
set(CXXQ_OPTIONS "${CXXQ_OPTIONS}" CACHE STRING "Further options for cxxq check")

if(NOT CXXQ_EXECUTABLE)
  set(_cxxq_obstacle "cxxq was not found: put it on the PATH or set CXXQ_EXECUTABLE, and run CMake again")
elseif(NOT CMAKE_GENERATOR MATCHES "Ninja|Makefiles")
  set(_cxxq_obstacle "cxxq needs compile_commands.json, which only the Ninja and Makefile generators write")
endif()

# A project still builds where it cannot be checked.
if(_cxxq_obstacle)
  add_custom_target(cxxq-check
    COMMAND "${CMAKE_COMMAND}" -E echo "${_cxxq_obstacle}"
    COMMAND "${CMAKE_COMMAND}" -E false
    VERBATIM)
  unset(_cxxq_obstacle)
  return()
endif()

add_custom_target(cxxq-check
  COMMAND "${CXXQ_EXECUTABLE}" check -p "${CMAKE_BINARY_DIR}" ${CXXQ_OPTIONS}
  WORKING_DIRECTORY "${CMAKE_BINARY_DIR}"
  COMMENT "Checking with cxxq"
  USES_TERMINAL VERBATIM)

# Puts the targets of a folder and of those beneath it into compile_commands.json, unless one has opted out.
function(_cxxq_export_commands folder)
  get_property(targets DIRECTORY "${folder}" PROPERTY BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_property(choice TARGET "${target}" PROPERTY EXPORT_COMPILE_COMMANDS)
    if("${choice}" STREQUAL "")
      set_property(TARGET "${target}" PROPERTY EXPORT_COMPILE_COMMANDS ON)
    endif()
  endforeach()
  get_property(children DIRECTORY "${folder}" PROPERTY SUBDIRECTORIES)
  foreach(child IN LISTS children)
    _cxxq_export_commands("${child}")
  endforeach()
endfunction()

cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _cxxq_export_commands "${CMAKE_SOURCE_DIR}")
