(* A program is a list of steps, each of which gives a value to a numbered variable. *)
Inductive step :=
| Entry_of_A (i j : positive)
| Entry_of_B (j k : positive)
| Sum (terms : list (Z * positive)) (* of integer multiples of variables *)
| Times (left right : positive)
| Divide (variable : positive). (* by the one number that has an inverse, in a program with fractions *)
Record program := Program { steps : list (positive * step); results : list (list positive) }.

Definition outcome {R : ring} (inverse : R) (A B : matrix R) (value : positive -> R) (s : step) : R :=
  match s with
  | Entry_of_A i j => A i j
  | Entry_of_B j k => B j k
  | Sum terms => sum terms (fun t => number R (fst t) * value (snd t))
  | Times l r => value l * value r
  | Divide v => inverse * value v
  end.
Definition assign {R : ring} (inverse : R) (A B : matrix R) (value : positive -> R) (line : positive * step) :=
  fun v => if Pos.eqb v (fst line) then outcome inverse A B value (snd line) else value v.
Definition result_at (P : program) (i k : positive) : positive :=
  nth (Pos.to_nat k - 1) (nth (Pos.to_nat i - 1) (results P) []) 1%positive.
Definition execute {R : ring} (P : program) (inverse : R) (A B : matrix R) : matrix R :=
  fun i k => fold_left (assign inverse A B) (steps P) (fun _ => zero R) (result_at P i k).

(* A sum of k terms takes k - 1 additions. *)
Definition count (cost : step -> nat) (P : program) : Z :=
  fold_left (fun so_far line => (so_far + Z.of_nat (cost (snd line)))%Z) (steps P) 0%Z.
Definition additions := count (fun s => match s with Sum terms => (length terms - 1)%nat | _ => O end).
Definition products := count (fun s => match s with Times _ _ => 1%nat | _ => O end).

(* CLAIM *)

(** ** A checker for programs. It runs the steps on polynomials in the entries, which do not commute. *)

Definition letter := (bool * positive * positive)%type.
Definition polynomial := list (list letter * Z).
Definition then_by (first second : comparison) := match first with Eq => second | _ => first end.
Fixpoint compare_words (x y : list letter) : comparison :=
  match x, y with
  | [], [] => Eq
  | [], _ => Lt
  | _, [] => Gt
  | (a, i, j) :: x', (b, k, l) :: y' =>
    then_by (Bool.compare a b) (then_by (Pos.compare i k) (then_by (Pos.compare j l) (compare_words x' y')))
  end.

(* Like terms meet if both lists are in order. If they are not, the check fails, but is still sound. *)
Fixpoint merge (f : polynomial) : polynomial -> polynomial :=
  fix with_f (g : polynomial) :=
    match f, g with
    | [], _ => g
    | _, [] => f
    | (x, c) :: f', (y, d) :: g' =>
      match compare_words x y with
      | Lt => (x, c) :: merge f' g
      | Gt => (y, d) :: with_f g'
      | Eq => if Z.eqb (c + d) 0 then merge f' g' else (x, (c + d)%Z) :: merge f' g'
      end
    end.
Definition times_term (x : list letter) (c : Z) (g : polynomial) : polynomial :=
  map (fun t => (x ++ fst t, (c * snd t)%Z)) g.
Definition times (f g : polynomial) : polynomial := flat_map (fun t => times_term (fst t) (snd t) g) f.

(* A value is a polynomial over a power of the denominator. *)
Definition fraction := (nat * polynomial)%type.
Definition power (d : Z) (e : nat) : Z := Nat.iter e (Z.mul d) 1%Z.
Definition add_multiple (d c : Z) (x y : fraction) : fraction :=
  let e := Nat.max (fst x) (fst y) in
  (e, merge (times_term [] (power d (e - fst x) * c) (snd x)) (times_term [] (power d (e - fst y)) (snd y))).

Definition store := tree fraction.
Fixpoint fetch (v : positive) (t : store) : fraction :=
  match t, v with
  | Leaf, _ => (O, [])
  | Node _ x _, xH => x
  | Node l _ _, xO k => fetch k l
  | Node _ _ r, xI k => fetch k r
  end.
Definition symbolic (d : Z) (t : store) (s : step) : fraction :=
  match s with
  | Entry_of_A i j => (O, [([(false, i, j)], 1%Z)])
  | Entry_of_B j k => (O, [([(true, j, k)], 1%Z)])
  | Sum terms => fold_right (fun term => add_multiple d (fst term) (fetch (snd term) t)) (O, []) terms
  | Times l r => ((fst (fetch l t) + fst (fetch r t))%nat, times (snd (fetch l t)) (snd (fetch r t)))
  | Divide v => (S (fst (fetch v t)), snd (fetch v t))
  end.
Definition keep (d : Z) (t : store) (line : positive * step) : store :=
  update (O, []) (fst line) (fun _ => symbolic d t (snd line)) t.
Definition wanted (m i k : positive) : fraction :=
  (O, map (fun j => ([(false, i, j); (true, j, k)], 1%Z)) (up_to m)).
Definition check_program (n m p : positive) (d modulus : Z) (P : program) : bool :=
  let t := fold_left (keep d) (steps P) Leaf in
  forallb (fun i => forallb (fun k =>
    forallb (fun term => multiple_of modulus (snd term))
      (snd (add_multiple d (-1) (wanted m i k) (fetch (result_at P i k) t)))) (up_to p)) (up_to n).

Lemma same_words x : forall y, compare_words x y = Eq -> x = y.
Proof.
  induction x as [|[[a i] j] x IH]; intros [|[[b k] l] y]; simpl; try easy.
  destruct a, b, (Pos.compare_spec i k), (Pos.compare_spec j l); simpl; try easy;
    intro rest; apply IH in rest; congruence.
Qed.
Lemma power_add d e f : power d (e + f) = (power d e * power d f)%Z.
Proof. unfold power. induction e as [|e IH]; simpl Nat.iter; [|rewrite IH]; ring. Qed.
Lemma fetch_update x key : forall v t,
  fetch v (update (O, []) key (fun _ => x) t) = if Pos.eqb v key then x else fetch v t.
Proof. induction key as [key IH|key IH|]; intros [v|v|] [|l y r]; simpl; rewrite ?IH; now destruct v || easy. Qed.

Section Programs.
Variables (R : ring) (d : Z) (inverse : R) (A B : matrix R).
Hypothesis inverts : inverse * number R d = one R.

Definition word (x : list letter) : R :=
  fold_right (fun '(of_B, i, j) rest => (if of_B : bool then B i j else A i j) * rest) (one R) x.
Definition value_of (f : polynomial) : R := sum f (fun t => number R (snd t) * word (fst t)).
Definition stands_for (x : fraction) (r : R) : Prop := value_of (snd x) = number R (power d (fst x)) * r.

Lemma word_app x y : word (x ++ y) = word x * word y.
Proof.
  induction x as [|[[a i] j] x IH]; simpl; [rewrite one_mul | rewrite IH, mul_assoc]; reflexivity.
Qed.
Lemma value_merge f : forall g, value_of (merge f g) = value_of f + value_of g.
Proof.
  induction f as [|[x c] f IHf]; [intros []; symmetry; apply zero_add|].
  induction g as [|[y e] g IHg]; [symmetry; apply add_zero|].
  assert (step : forall t h, value_of (t :: h) = number R (snd t) * word (fst t) + value_of h) by reflexivity.
  cbn [merge] in *. destruct (compare_words x y) eqn:order.
  - apply same_words in order as ->. rewrite !step. cbn [fst snd].
    rewrite <- add_assoc, (add_swap R (value_of f)), add_assoc, <- add_mul, <- number_add, <- IHf.
    destruct (Z.eqb_spec (c + e) 0) as [->|_]; [|reflexivity]. simpl. now rewrite zero_mul, zero_add.
  - rewrite step, IHf. apply add_assoc.
  - rewrite step, IHg, (step (y, e)). apply add_swap.
Qed.
Lemma move_number (x y : R) c : x * (number R c * y) = number R c * (x * y).
Proof. rewrite !mul_assoc, number_central. reflexivity. Qed.
Lemma value_times_term x c g : value_of (times_term x c g) = number R c * word x * value_of g.
Proof.
  unfold value_of. induction g as [|t g IH]; simpl; [now rewrite mul_zero|].
  rewrite IH, mul_add, number_mul, word_app, <- !mul_assoc, (move_number (word x)). reflexivity.
Qed.
Lemma value_times f g : value_of (times f g) = value_of f * value_of g.
Proof.
  unfold value_of at 1 2. induction f as [|t f IH]; simpl; [now rewrite zero_mul|].
  rewrite sum_app, add_mul, <- IH, <- value_times_term. reflexivity.
Qed.
Lemma multiple_added c x y r s :
  stands_for x r -> stands_for y s -> stands_for (add_multiple d c x y) (number R c * r + s).
Proof.
  unfold stands_for. intros first second. simpl.
  rewrite value_merge, !value_times_term, first, second, mul_add. simpl.
  rewrite !mul_one, !mul_assoc, <- !number_mul, <- Z.mul_assoc, (Z.mul_comm c), Z.mul_assoc, <- !power_add.
  rewrite !Nat.sub_add by lia. reflexivity.
Qed.
Lemma nothing : stands_for (O, []) (zero R).
Proof. symmetry. apply mul_zero. Qed.

Lemma symbolic_step t value s : (forall v, stands_for (fetch v t) (value v)) ->
  stands_for (symbolic d t s) (outcome inverse A B value s).
Proof.
  intro known. destruct s as [i j|j k|terms|l r|v]; cbn [symbolic outcome].
  1, 2: unfold stands_for, value_of; simpl; now rewrite !add_zero, mul_one.
  - induction terms; [apply nothing | now apply multiple_added].
  - unfold stands_for. cbn [fst snd].
    rewrite value_times, !known, power_add, number_mul, <- !mul_assoc, (move_number (value l)). reflexivity.
  - unfold stands_for. cbn [fst snd]. change (power d (S ?e)) with (d * power d e)%Z.
    rewrite known, Z.mul_comm, number_mul, <- mul_assoc, (mul_assoc R (number R d)), <- (number_central R inverse).
    now rewrite inverts, one_mul.
Qed.
Lemma symbolic_steps lines : forall t value, (forall v, stands_for (fetch v t) (value v)) ->
  forall v, stands_for (fetch v (fold_left (keep d) lines t)) (fold_left (assign inverse A B) lines value v).
Proof.
  induction lines as [|line lines IH]; intros t value known; [exact known|].
  apply IH. intro v. unfold keep, assign. rewrite fetch_update.
  destruct (Pos.eqb v (fst line)); [apply symbolic_step, known | apply known].
Qed.
Lemma power_cancels e r : number R (power d e) * r = zero R -> r = zero R.
Proof.
  induction e as [|e IH]; intro vanishes; [now rewrite <- vanishes, <- (one_mul R r), <- number_one at 1|].
  apply IH. change (power d (S e)) with (d * power d e)%Z in vanishes.
  rewrite <- (mul_zero R inverse), <- vanishes, number_mul, !mul_assoc, inverts, one_mul. reflexivity.
Qed.

Theorem program_sound n m p modulus P :
  check_program n m p d modulus P = true -> number R modulus = zero R ->
  forall i k, (i <= n)%positive -> (k <= p)%positive -> execute P inverse A B i k = matrix_product m A B i k.
Proof.
  unfold check_program. intros passed characteristic i k row_bound column_bound.
  rewrite forallb_forall in passed. specialize (passed i (in_up_to _ _ row_bound)).
  rewrite forallb_forall in passed. specialize (passed k (in_up_to _ _ column_bound)).
  set (error := add_multiple _ _ _ _) in passed.
  assert (meaning : stands_for error (number R (-1) * matrix_product m A B i k + execute P inverse A B i k)).
  { apply multiple_added; [|apply symbolic_steps; intro; now destruct v; apply nothing].
    unfold stands_for, value_of, matrix_product. cbn [wanted fst snd]. rewrite number_one, one_mul.
    induction (up_to m) as [|j js IH]; [reflexivity|]. cbn -[number]. rewrite number_one, one_mul, mul_one.
    f_equal. exact IH. }
  apply (cancel R _ _ (number R (-1) * matrix_product m A B i k)). rewrite add_comm. symmetry.
  rewrite <- (one_mul R (matrix_product m A B i k)) at 1. rewrite <- number_one, <- add_mul, <- number_add.
  change (number R (1 + -1)) with (zero R). rewrite zero_mul. symmetry.
  apply (power_cancels (fst error)). rewrite <- meaning. clear meaning. unfold value_of.
  induction (snd error) as [|t f IH]; [reflexivity|]. simpl in *. apply andb_prop in passed as [here rest].
  apply Z.eqb_eq in here. rewrite (IH rest), here, number_mul, characteristic, !zero_mul. apply add_zero.
Qed.
End Programs.

Lemma one_inverts R : one R * number R 1 = one R.
Proof. rewrite one_mul. apply number_one. Qed.
