#lang racket
;; The rules of the engine `cek` that fib needs, in PLT Redex. `racket cek.rkt N` prints fib N, the
;; steps that it took, and their processor time in seconds, which leaves out loading Redex.
;;
;; Redex is given every advantage: patterns are `any`, so that no grammar is checked, its cache is
;; off, and look-up and arithmetic are plain Racket.
(require redex/reduction-semantics)

(caching-enabled? #f)
(define-language Terms)

(define (lookup name environment)
  (cdr (assq name environment)))

(define (extend name value environment)
  (cons (cons name value) environment))

(define (operate operator a b)
  (match operator
    ['+ (+ a b)]
    ['- (- a b)]
    ['< (if (< a b) 1 0)]))

(define step
  (reduction-relation
   Terms
   (--> ((Num any_n) any_e any_k)
        ((Value any_n) any_e any_k)
        number)
   (--> ((Var any_x) any_e any_k)
        ((Value ,(lookup (term any_x) (term any_e))) any_e any_k)
        lookup)
   (--> ((App any_f any_a) any_e any_k)
        (any_f any_e (Arg any_a any_e any_k))
        operator)
   (--> ((Value any_f) _ (Arg any_a any_e any_k))
        (any_a any_e (Call any_f any_k))
        operand)
   ;; Redex has no cells, so a recursive closure binds its own name again at each call.
   (--> ((Value any_v) _ (Call (name f (Fix any_f any_x any_b any_e)) any_k))
        (any_b ,(extend (term any_x) (term any_v) (extend (term any_f) (term f) (term any_e))) any_k)
        call)
   (--> ((Rec any_f any_x any_m any_b) any_e any_k)
        (any_b ,(extend (term any_f) (term (Fix any_f any_x any_m any_e)) (term any_e)) any_k)
        rec)
   (--> ((Op any_o any_a any_b) any_e any_k)
        (any_a any_e (Right any_o any_b any_e any_k))
        left)
   (--> ((Value any_a) _ (Right any_o any_b any_e any_k))
        (any_b any_e (Prim any_o any_a any_k))
        right)
   (--> ((Value any_b) any_e (Prim any_o any_a any_k))
        ((Value ,(operate (term any_o) (term any_a) (term any_b))) any_e any_k)
        prim)
   (--> ((If any_p any_a any_b) any_e any_k)
        (any_p any_e (Choose any_a any_b any_e any_k))
        test)
   (--> ((Value any_p) _ (Choose any_a any_b any_e any_k))
        (,(if (eqv? (term any_p) 0) (term any_b) (term any_a)) any_e any_k)
        choose)))

(define (fib n)
  (term (Rec fib n
             (If (Op < (Var n) (Num 2))
                 (Var n)
                 (Op + (App (Var fib) (Op - (Var n) (Num 1))) (App (Var fib) (Op - (Var n) (Num 2)))))
             (App (Var fib) (Num ,n)))))

(define (run state steps)
  (match (apply-reduction-relation step state)
    ['() (values state steps)]
    [(list next) (run next (+ steps 1))]))

(module+ main
  (define n (command-line #:args (n) (string->number n)))
  (define before (current-process-milliseconds))
  (define-values (state steps) (run (list (fib n) '() 'Halt) 0))
  (printf "~a ~a ~a\n" (cadar state) steps (/ (- (current-process-milliseconds) before) 1000.0)))
