; A compiler from a small Lisp to Henderson's machine, written in that Lisp. compiler.secd is what
; it makes of itself:
;
;   langx run compiler.secd -- "$(cat compiler.lisp)"
;
; An expression is a name, (QUOTE x), (IF p a b), (LAMBDA (x ...) body), a call (f a ...), a
; primitive such as (CAR a) or (ADD a b), or (LET body (x . a) ...), which LETREC makes circular.
; A program is a function, and its code applies that to the arguments.

(LETREC program
  (program LAMBDA (e) (code e (QUOTE NIL) (QUOTE (AP STOP))))

  ; The code for e, in front of `then`. `scope` has a list of names for each frame.
  (code LAMBDA (e scope then)
    (IF (ATOM e)
      (emit (QUOTE LD) (address e scope (QUOTE 0)) then)
      (form (CAR e) (CDR e) scope then)))

  (form LAMBDA (head parts scope then)
    (IF (EQ head (QUOTE QUOTE)) (emit (QUOTE LDC) (CAR parts) then)
    (IF (EQ head (QUOTE LAMBDA)) (function (CAR (CDR parts)) (CONS (CAR parts) scope) then)
    (IF (EQ head (QUOTE IF))
      (code (CAR parts) scope
        (emit (QUOTE SEL) (branch (CDR parts) scope) (CONS (branch (CDR (CDR parts)) scope) then)))
    (IF (EQ head (QUOTE CONS))
      (code (CAR (CDR parts)) scope (code (CAR parts) scope (CONS head then)))
    (IF (member head (QUOTE (CAR CDR ATOM EQ ADD SUB MUL DIV REM LEQ)))
      (operands parts scope (CONS head then))
    (IF (member head (QUOTE (LET LETREC)))
      (LET
        (IF (EQ head (QUOTE LET))
          (arguments values scope (function (CAR parts) inner (CONS (QUOTE AP) then)))
          (CONS (QUOTE DUM)
            (arguments values inner (function (CAR parts) inner (CONS (QUOTE RAP) then)))))
        (inner CONS (map (LAMBDA (pair) (CAR pair)) (CDR parts)) scope)
        (values map (LAMBDA (pair) (CDR pair)) (CDR parts)))
      (arguments parts scope (code head scope (CONS (QUOTE AP) then))))))))))

  (emit LAMBDA (instruction operand then) (CONS instruction (CONS operand then)))
  (function LAMBDA (body scope then) (emit (QUOTE LDF) (code body scope (QUOTE (RTN))) then))
  (branch LAMBDA (parts scope) (code (CAR parts) scope (QUOTE (JOIN))))

  ; Each of `es` in turn, left on the stack.
  (operands LAMBDA (es scope then)
    (IF (ATOM es) then (code (CAR es) scope (operands (CDR es) scope then))))

  ; The list of `es`, built from its end.
  (arguments LAMBDA (es scope then)
    (IF (ATOM es)
      (emit (QUOTE LDC) (QUOTE NIL) then)
      (arguments (CDR es) scope (code (CAR es) scope (CONS (QUOTE CONS) then)))))

  (address LAMBDA (name scope i)
    (IF (member name (CAR scope))
      (CONS i (position name (CAR scope)))
      (address name (CDR scope) (ADD i (QUOTE 1)))))

  (member LAMBDA (x l)
    (IF (ATOM l) (QUOTE F) (IF (EQ x (CAR l)) (QUOTE T) (member x (CDR l)))))
  (position LAMBDA (x l)
    (IF (EQ x (CAR l)) (QUOTE 0) (ADD (QUOTE 1) (position x (CDR l)))))
  (map LAMBDA (f l)
    (IF (ATOM l) l (CONS (f (CAR l)) (map f (CDR l))))))
