rmkit(1)

# NAME

rmkit - run, debug, translate and mark programs for abstract machines

# SYNOPSIS

*rmkit* _command_ [_option_...] [_operand_...]

# DESCRIPTION

*rmkit* runs programs for the URM (.urm), Minsky machines (.rm, .rgo, .rap), remuir (.remuir, .r, .reg), Homu
(.homu, .sic), Tiny (.tiny, .asm, .hex, .bin), Turing machines (.tm, .jff),
LOOP, WHILE and GOTO programs (.loop, .while, .goto) and Fractran (.frac, .fractran). Registers have no bound and
step counts are exact. Loops are solved in closed form, and a program that provably never halts is
stopped, with the reason.

An _input_ is a number for the next input register, or _register_=_number_, as in r3=7. A number may be written 42, 0x2a,
1\_000, 1e6, 10^50, "2^3 \* (2\*9 + 1)", or @_file_. A _set_ is numbers and ranges, such as 0..10 or 1,2,10^9. The _file_
"-" is standard input.

# COMMANDS

*rmkit run* _file_ [_input_...]
	Run to the end. *--result* prints only the result, and *--json* one object. *--stats* gives the
	steps, and *--profile* how often each instruction ran.

*rmkit trace* _file_ [_input_...]
	Print a row for each step, by default up to 1,000. *--from* _n_ starts later, *--registers* _list_
	chooses the columns, and *--loops* folds each solved loop into a row. *--format* is table, csv,
	json, markdown or latex. *--html* _file_ writes a page that plays the run.

*rmkit debug* _file_ [_input_...], or *-d*, *--debug*
	Step forwards and backwards. At the prompt, "help" lists the commands.

*rmkit repl*, or *-r*, *--repl*
	Execute instructions as they are typed.

*rmkit check* _file_...
	Report errors and warnings in programs or exercise sheets, without running.

*rmkit asm* _file_, *rmkit disasm* _file_
	Go between source and code, for Tiny and Homu. *--binary* writes raw bytes, and *--comments*
	keeps the cases.

*rmkit translate* _file_ *--to* _machine_
	Write the same function for another machine. *--bare* writes only what the original
	implementation accepts, and *--drop-output* leaves printing out.

*rmkit compare* _file_... *--input* _set_...
	Show results and steps side by side, for each combination of inputs. *--to* all adds one file's
	translations. *--format* is table, csv, json or markdown, and *--html* _file_ writes a chart.

*rmkit test* _file_|_folder_...
	Check programs against their own @expect lines, *--cases* _file_, or *--against* _file_ on each
	*--input* _set_. *--format* is also excel, tap or junit. *--feedback* _folder_
	writes a text for each submission. *-j*, *--jobs* _n_ sets how many runs are made at once.

*rmkit mark* _sheet_ _download_
	Mark a class by an exercise sheet in Markdown, from a course site's folder or archive, with one row for each
	student. *--format* is table, csv, excel, json, markdown, moodle, canvas or gradescope. *--roster* _file_ lists the
	class, and *--column* _name_ and *--comment-column* _name_ say where in it the marks go. *--student* _name_ owns the
	whole download. *--feedback* _folder_ writes a text for each student, with the hidden cases under *--reveal*.
	*--effort* _n_ allows each answer _n_ times the usual work.

*rmkit graph* _file_ [_input_...]
	Write a flowchart as DOT, or through *dot*(1) to an output that ends in .svg, .png or .pdf.

*rmkit explain* _file_
	Say what function the program computes, with proof.
	*test* can mark against a formula with *--function* _formula_, and *--prove* takes *test* and
	*compare* on to all inputs. For all three, *--arity* _n_ gives the number of inputs.

*rmkit playground* [_file_...] *-o* _page_
	Write one web page in which the files, or else the examples, can be edited, run, translated and tested.

*rmkit godel* encode _file_, *rmkit godel* decode _number_
	*--coding* is cambridge or cutland. *--list*, *--pair*, *--pair0* and *--instruction* encode data, and *--as* says what to
	decode. *--explain* shows the calculation, and *--homu* writes the number as a block.

*rmkit machines*, *rmkit help* [_command_|_machine_], *-h*, *--help*, *-V*, *--version*
	Show reference.

*rmkit completion* bash|zsh|fish
	Print a completion script.

# OPTIONS

*-m*, *--machine* _name_
	The machine, whatever the file says.

*--in* _list_, *--out* _register_
	The input registers and the result register.

*-o*, *--output* _file_
	Write the result to this file. If writing fails, no half-written file is left.

*--max-steps* _n_, *--timeout* _seconds_, *--max-memory* _size_
	Limit each run.

*--no-accel*
	Execute every step: no closed forms and no proofs.

*--first-line* 0|1
	URM and Minsky: the number of the first instruction. For Minsky, *--start* _label_ starts elsewhere.

*--cells* 8, *--jumps* bytes|instructions, *--random-max* _n_, *--seed* _n_
	Tiny: wrapping cells, what a target counts, and the range and repetition of RANDOM.

*--tape* mmov|stacks, *--start* _state_, *--halt* _state_, *--blank* _symbol_
	Turing machines: how the tape is kept, and the special words.

*--accept* _states_, *--nondeterministic*, *--max-transitions* _n_
	Turing machines: the states that accept, a search of all branches, and a limit.

*--word* _pattern_
	Turing machines: the inputs are the counts in a word such as 'a^x b^y'.

*--columns* _list_, *--numbers* unary, *--level* transitions|code
	Turing machines: the order of the fields, inputs as blocks of ones, and whether to show the compiled code.

*--strict*
	LOOP, WHILE and GOTO programs: allow only the textbook's basic statements.

*--bind-blocks*
	*-m* and the machine's options hold for def blocks too, as they do in *test*.

*--lib* _dir_
	A folder of programs that may be called.

A comment such as "# @out r2" in a file sets the option of that name. "@default 2 3" gives the inputs
to use when there are none, and "@expect 2 3 -> 5" is a case.

# EXIT STATUS

[[ 0
:[ halted, or done
|  1
:  a wrong or differing answer
|  2
:  bad usage, a bad source, or a failed write
|  3
:  a fault
|  4
:  proved never to halt
|  5
:  a limit was reached
|  130
:  interrupted

# ENVIRONMENT

*NO_COLOR*
	Turns colour off.

*RMKIT_PLAYGROUND*
	The built page from which *playground* starts, if it is not in share/rmkit under the prefix.

*XDG_STATE_HOME*
	The debugger's history is in rmkit/history there; by default under ~/.local/state.

# EXAMPLES

```
rmkit run add.urm 2 3
rmkit compare mul.urm --to all --input 1..20 --input 7 --html mul.html
rmkit test submissions --cases cases.csv --format csv
rmkit mark sheet.md download.zip --format excel -o marks.csv
```

Example programs are installed in share/rmkit/examples.
